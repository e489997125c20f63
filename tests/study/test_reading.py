import numpy as np
import pandas as pd
import pytest
from r2moead.study.cells import MAX_BYTES
from scipy.io import savemat

from r2moead import read_front

F = np.array([[0.5, 1250.25, -0.125], [1.0, 2.5, 0.75], [0.25, 3.0, 1.5], [0.0, 7.5, 2.25]])
FRAME = pd.DataFrame(F, columns=["f1", "f2", "f3"])
CSV, BARE = FRAME.to_csv(index=False), FRAME.to_csv(index=False, header=False)


def lines(form, **options):
    return "".join(form.format(*row, i=i, **options) + "\n" for i, row in enumerate(F, 1))


ORDINARY = {
    "jMetal": lines("{} {} {} "),
    "MATLAB -ascii": lines("   {:.7e}  {: .7e}\t{: .7e}"),
    "MATLAB literal": "F = [" + lines("{:g} {:g} {:g};") + "];",
    "writematrix": lines("{:g},{:g},{:g}"),
    "np.savetxt with a header": "# f1 f2 f3\n" + lines("{:.18e} {:.18e} {:.18e}"),
    "np.savetxt with an index": lines("{i:.6e} {:.6e} {:.6e} {:.6e}"),
    "printed array": np.array2string(F, suppress_small=True),
    "printed list": np.array2string(F, separator=", ", suppress_small=True),
    "pandas": FRAME.to_csv(),
    "pandas, unnamed": pd.DataFrame(F).to_csv(),
    "pandas, unnamed, no index": pd.DataFrame(F).to_csv(index=False),
    "pandas, filtered": FRAME.set_axis([9, 4, 17, 2]).to_csv(),
    "pandas, printed": FRAME.to_string(),
    "R write.csv2": '"";"V1";"V2";"V3"\n' + lines('"{i}";{:g};{:g};{:g}').replace(".", ","),
    "R write.table": '"V1" "V2" "V3"\n' + lines('"{i}" {:g} {:g} {:g}'),
    "decimal commas and spaces": lines("{} {} {}").replace(".", ","),
    "decimal commas, quoted": FRAME.to_csv(index=False, decimal=","),
    "thousands": lines("{:,};{:,};{:,}").translate(str.maketrans(",.", ".,")),
    "mixed marks": lines("{};{};{}").replace("2.5", "2,5"),
    "variables too": "x1,x2,f2,f1,f3,rank\n" + lines("0.1,0.2,{1},{0},{2},1"),
    "labels": "name,cost,mass,time\n" + lines("design {i},{},{},{}"),
    "remarks on one row": lines("design,{},{},{},,").replace(",,", ",good,cheap", 1),
    "dressed": "sep=,\nMy front, run 3\n\n" + CSV.replace("\n", ",\r\n\r\n") + "Total,13.5,4.25",
    "a title with numbers": "Run 3 of 21 on DTLZ2\n" + lines("{} {} {}"),
    "metadata": "seed,1,runs,21\n2026-01-05 10:30\n" + CSV,
    "comments": "% note\n" + lines("{}\t{}\t{}  # fine") + "// end",
    "Markdown": "| f1 | f2 | f3 |\n|---|---|---|\n" + lines("| {} | {} | {} |"),
    "typographic": BARE.replace("-", "−").replace("7", "７").replace("\n", "\r"),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_files(tmp_path, name):
    (tmp_path / "f").write_text(ORDINARY[name], encoding="utf-8", newline="")
    assert read_front(tmp_path / "f").tolist() == F.tolist()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, encoding):
    (tmp_path / "f").write_bytes(f"Größe,b,c\n{BARE}".encode(encoding))
    assert read_front(tmp_path / "f").tolist() == F.tolist()


def test_binary_formats(tmp_path):
    FRAME.to_excel(tmp_path / "f.xlsx")
    np.save(tmp_path / "f.npy", F)
    savemat(tmp_path / "f.mat", {"PopObj": F, "runtime": 3.5})
    assert [read_front(file).tolist() for file in tmp_path.iterdir()] == 3 * [F.tolist()]
    np.save(tmp_path / "f.npy", F.astype(object))
    with pytest.raises(ValueError, match="cannot be read"):
        read_front(tmp_path / "f.npy")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no line holds"),
        (CSV.replace("2.5", "NaN"), "line 3: column 2 holds 'NaN'"),
        (CSV.replace("2.5", ""), "line 3: column 2 is empty"),
        (BARE + "0.5,0.5\n", "line 5"),
        (BARE + "0.5\n", "line 5"),
        (BARE + "nan,nan,nan\n", "line 5"),
        (BARE + "0.5,0.5,0.5,0.5\n", "line 1: column 4 is empty"),
        ("Saved on Dec 21 2026\n0.3 0.4\n", "line 2 has 2 cells, but line 1 has 5"),
        (CSV + CSV, "line 6"),
        ("0.5,oops\n0.25,0.75\n", "line 1 is neither"),
        ("nan,nan,0,1\n0.1,0.2,0.3,0.4\n", "line 1: column 1 holds 'nan'"),
        ("my best design 0.1 0.2\nb 0.3 0.4\nc 0.5 0.1\n", "line 1: column 2 holds 'best'"),
        ("my best design 0.1 nan\nb 0.3 0.4\nc 0.5 0.1\n", "line 1: column 2 holds 'best'"),
        ("0.5\n0.25,0.75\n", "line 1 is neither"),
        (lines("{} {} {}kg"), "line 1: column 3"),
        ("0,1\n0.25,0.75\n", "line 1 could be a header or a point"),
        ("0,5,0,25\n0,75,0,125\n", "line 1: its commas"),
        ("1,250;2,500\n3,125;1,750\n", "line 1: '1,250' could"),
        ("7 0.5 0.5\n3 0.1 0.9\n12 0.9 0.1\n", "line 1: a column of whole numbers"),
        ("f1,f2,cost\n" + BARE, "line 2: it is unclear"),
    ],
)
def test_broken_or_ambiguous_files_name_their_line(tmp_path, text, message):
    (tmp_path / "f").write_text(text)
    with pytest.raises(ValueError, match=message):
        read_front(tmp_path / "f")


def test_columns_settle_a_doubt(tmp_path):
    (tmp_path / "f").write_text("f1,f2,cost\n" + BARE)
    assert read_front(tmp_path / "f", columns=[3, 1]).tolist() == F[:, [2, 0]].tolist()


def test_the_size_limit(tmp_path):
    with open(tmp_path / "f", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 20 MB"):
        read_front(tmp_path / "f")


def test_random_fronts_come_back_exactly(tmp_path):
    rng = np.random.default_rng(1)
    for trial in range(120):
        front = rng.normal(size=rng.integers([1, 2], [30, 16])) * 10.0 ** rng.integers(-8, 8)
        separator, decimal = [",.", ";,", "\t,", " .", " ,", ";."][trial % 6]
        table = pd.DataFrame(front).add_prefix("obj")
        table.to_csv(
            tmp_path / "f",
            sep=separator,
            decimal=decimal,
            index=trial % 5 == 0,
            header=trial % 5 < 2,
        )
        assert read_front(tmp_path / "f").tolist() == front.tolist()
