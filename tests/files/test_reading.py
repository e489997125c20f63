import json
import tracemalloc
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.io
from scipy.io import savemat

from r2moead import read_front, read_fronts
from r2moead.cli import main
from r2moead.files.cells import MAX_BYTES

pytestmark = pytest.mark.filterwarnings("error")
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
    "np.savetxt with variables": "# var1 var2 obj1 obj2 obj3\n" + lines("0.1 0.2 {} {} {}"),
    "a title like a .mat file's": "MATLAB results\n" + CSV,
    "MOEA Framework": "# NumberOfVariables=1\n# NumberOfObjectives=3\n//NFE=9\n"
    + lines("0.5 {} {} {} 0.0"),
    "Optuna": "number,values_0,values_1,values_2,datetime_start,params_a,state\n"
    + lines("{i},{},{},{},2026-01-05 10:30:00.5,0.4,COMPLETE"),
    "Platypus": json.dumps([{"variables": [0.5], "objectives": row} for row in F.tolist()]),
    "pandas, as records": FRAME.to_json(orient="records"),
    "pandas, two header rows": pd.concat(
        {"X": pd.DataFrame(F[:, :2] + 1), "F": pd.DataFrame(F)}, axis=1
    ).to_csv(),
    "groups above names": "variables,,objectives,,\na,b,cost,mass,time\n"
    + lines("0.1,0.2,{},{},{}"),
    "named variables": "x_width,x_depth,cost,mass,time\n" + lines("0.1,0.2,{},{},{}"),
    "a stray blank row": BARE.replace("\n", "\n\n", 1),
    "printed array": np.array2string(F, suppress_small=True),
    "printed list": np.array2string(F, separator=", ", suppress_small=True),
    "pandas": FRAME.to_csv(),
    "pandas, unnamed": pd.DataFrame(F).to_csv(),
    "pandas, unnamed and no index": pd.DataFrame(F).to_csv(index=False),
    "pandas, unnamed and printed": pd.DataFrame(F).to_string(),
    "pandas, index reset": pd.DataFrame(F).reset_index().to_csv(index=False),
    "trials": "trial,cost,mass,time\n" + lines("{i}7,{},{},{}"),
    "a line end in a label": "name,a,b,c\n" + lines('"design\nno. {i}",{},{},{}'),
    "a total of labelled rows": "name,a,b,c\n" + lines("p{i},{},{},{}") + "Total,1,2,3",
    "a mean under the points": CSV + "Mean,315.8,1.1\n",
    "repr": repr(np.array(F.tolist(), object))[:-15] + ")",
    "JSON rows": json.dumps(F.tolist(), indent=2),
    "JSON rows on one line": json.dumps(F.tolist()),
    "JSON rows under a name": json.dumps({"F": F.tolist()}, indent=1),
    "a count that fits": "% 3 objectives, m = 3\n% f1 | f2 | f3\n" + BARE,
    "pandas, filtered": FRAME.set_axis([9, 4, 17, 2]).to_csv(),
    "pandas, printed": FRAME.to_string(),
    "R write.csv2": '"";"V1";"V2";"V3"\n' + lines('"{i}";{:g};{:g};{:g}').replace(".", ","),
    "R write.table": '"V1" "V2" "V3"\n' + lines('"{i}" {:g} {:g} {:g}'),
    "decimal commas and spaces": lines("{} {} {}").replace(".", ","),
    "decimal commas, quoted": FRAME.to_csv(index=False, decimal=","),
    "thousands": lines("{:,};{:,};{:,}").translate(str.maketrans(",.", ".,")),
    "mixed marks": lines("{};{};{}").replace("2.5", "2,5"),
    "variables too": "x1,x2,f2,f1,f3,rank\n" + lines("0.1,0.2,{1},{0},{2},1"),
    "units": "a,b,c,run\nkg,m,s,-\n" + lines("{},{},{},1"),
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
        (CSV.replace("2.5", "NaN"), "line 3 .* has 'NaN' in column 2"),
        (CSV.replace("2.5", ""), "line 3 .* has '' in column 2"),
        (BARE + "0.5,0.5\n", "line 5"),
        (BARE + "0.5\n", "line 5"),
        (BARE + "nan,nan,nan\n", "line 5"),
        (BARE + "0.5,0.5,0.5,0.5\n", "line 1 .* has '' in column 4"),
        ("Saved on Dec 21 2026\n0.3 0.4\n", "line 1"),
        (CSV + "f1,f3,f2\n" + BARE, "line 6"),
        (lines("{} {} ... {}"), "column 3.*--columns"),
        ("# NumberOfObjectives=2\n" + BARE, "does not fit 3 objectives.*--columns"),
        ("id,cost\n1,0.5\n2,0.25\n", "two different objectives"),
        ('{"front": 3}', "it is JSON, but"),
        ('[{"objectives": [0.5, 1], ', "not valid"),
        ('[{"objectives": [0.5, 1]}, {"objectives": [0.5, null]}]', "has 'None'"),
        ("0.5,oops\n0.25,0.75\n", "line 1 .* has 'oops' in column 2"),
        ("nan,nan,0,1\n0.1,0.2,0.3,0.4\n", "line 1 .* has 'nan' in column 1"),
        ("my best design 0.1 0.2\nb 0.3 0.4\nc 0.5 0.1\n", "line 1 .* has 'best' in column 2"),
        ("my best design 0.1 nan\nb 0.3 0.4\nc 0.5 0.1\n", "column 5"),
        ("0.5\n0.25,0.75\n", "line 1 .* has '' in column 2"),
        (lines("{} {} {}kg"), "column 3.* labels or numbers"),
        ("0,1\n1,0,2\n", "line 1 .* has '' in column 3"),
        ("1 2\n3 4 5\n3 7 8\n", "column 1"),
        ("[[0.5, 1], [0.25, null]]", "has 'None'"),
        ("0,1\n0.25,0.75\n", "line 1 .* could be a header"),
        ("0,5,0,25\n0,75,0,125\n", "decimal comma"),
        ("1,250;2,500\n3,125;1,750\n", "line 1 .* '1,250' .* decimals or thousands"),
        ("7 0.5 0.5\n3 0.1 0.9\n12 0.9 0.1\n", "column 1, with '7', '3', '12', could"),
        ("f1,f2,cost\n" + BARE, "column 3 .cost.* not named as an objective"),
        ("4\n" + BARE, "line 1 .* has '' in column 2"),
        ("4 3\n" + lines("{} {} {}"), "line 1"),
        ("4 2\n" + lines("{} {}"), "line 1 .* could count the points"),
        ("2 2\n0.5 1.5\n1.5 0.5\n1 2\n0.2 0.3\n", "line 1 .* could count the points"),
        (BARE + "\n0.4375,315.8125,1.09375\n", "line 6 .* could sum up"),
        (BARE + "?,?,?\n", "line 5"),
        (BARE + "$0.5,$0.5,$0.5\n", "line 5"),
        (CSV + "failed,failed,failed\n", "line 6"),
        (lines("p{i},{},{},{}") + "p5,,,\n", "line 5"),
        ("0.5,oops,oops\nmy front\n" + BARE, "line 1"),
        ('"My front\n' + BARE, "My front' has a quotation mark"),
        ("x1 f1 f2 g1\n0.5 0.1 0.9 0.0\n0.9 0.1 0.0\n", "line 3 .* fewer cells"),
        (lines("p{i},{},{},{}") + "Median,0.375,5.25,1.125\n", "line 5 .* could sum up"),
        (",a,b,c\n" + lines(",{},{},{}") + "Mean,1,2,3\nSD,1,2,3\n", "line 6 .* could sum up"),
        (lines("p{i},{},{},{}") + "best,0.1,0.2,0.3\n", "line 5 .* could sum up"),
        ("a,0.1,2.5\nb,0.4,1.7\nc,0.9,0.8\nMittel,0.47,1.67\n", "line 4 .* could sum up"),
        ("run,a,b\n1,0.1,0.9\n,0.9,0.1\n2,0.2,0.8\n", "column 1"),
    ],
)
def test_broken_or_ambiguous_files_name_their_line(tmp_path, text, message):
    (tmp_path / "f").write_text(text)
    with pytest.raises(ValueError, match=message):
        read_front(tmp_path / "f")


def test_columns_settle_a_doubt(tmp_path):
    (tmp_path / "f").write_text("f1,f2,cost\n" + BARE)
    assert read_front(tmp_path / "f", columns=[3, 1]).tolist() == F[:, [2, 0]].tolist()


def test_a_long_file_keeps_every_bit(tmp_path):
    rng = np.random.default_rng(1)
    long = rng.normal(size=(900, 3)) * 10.0 ** rng.integers(-90, 90, (900, 3))
    np.savetxt(tmp_path / "f", long, header="cost mass time", footer="The end", comments="")
    assert np.array_equal(read_front(tmp_path / "f"), long)


def test_the_size_limit(tmp_path):
    with open(tmp_path / "f", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(ValueError, match="limit of 20 MB"):
        read_front(tmp_path / "f")


@pytest.mark.parametrize(
    ("text", "message", "columns"),
    [
        (lines("{i:.6e} {:.6e} {:.6e} {:.6e}"), "column 1.* number the rows", [2, 3, 4]),
        ("a,b,c,gears\n" + lines("{},{},{},{i}"), "column 4 .gears., with '1', '2'", [1, 2, 3]),
        ("job,a,b,c\n" + lines("{i}7,{},{},{}").replace("17", "99"), "column 1", [2, 3, 4]),
        ("a,b,c,price\n" + lines("{},{},{},USD {i}.50"), "4 .price.* or numbers", [1, 2, 3]),
        ("a,b,c,time\n" + lines("{},{},{},"), "4 .time.* is empty", [1, 2, 3]),
        ("a,params_millions,c\n" + BARE, "may or may not be an objective", [1, 2, 3]),
        ("x_error,y_error,rank\n" + BARE, "may or may not be an objective", [1, 2, 3]),
        ("gain,cost,var_95\n" + BARE, "may or may not be an objective", [1, 2, 3]),
        ("a,b,a\n" + BARE, "side by side", [1, 2, 3]),
        ("f1,f2,f3,f4\n" + BARE, "'' in column 4", [1, 2, 3]),
        ("width obj_cost obj_mass\n" + lines("{} {} {}"), "1 .width.* not named", [1, 2, 3]),
        ("% 2 objectives\n" + BARE, "does not fit 3", [1, 2, 3]),
        ("# of objectives = 2, # of real_var = 1\n" + BARE, "does not fit 3", [1, 2, 3]),
        ("#\n% evaluation | f1 | f2\n" + BARE, "column 1 .evaluation", [1, 2, 3]),
        ("# x1; x2; cost\n" + BARE, "two different objectives", [1, 2, 3]),
        ("DTLZ2 with M: 2\n" + BARE, "does not fit 3", [1, 2, 3]),
    ],
)
def test_a_doubt_about_columns_is_refused_and_settled(tmp_path, text, message, columns):
    (tmp_path / "f").write_text(text)
    with pytest.raises(ValueError, match=f"{message}.*--columns"):
        read_front(tmp_path / "f")
    assert read_front(tmp_path / "f", columns=columns).tolist() == F.tolist()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (3 * "0.5 1.25e+07 2.5\n", 3 * [[0.5, 1.25e7, 2.5]]),
        ("f1,f2\n0,1\n0.25,0.75\n", [[0, 1], [0.25, 0.75]]),
        ("0 1\n0.5 0.5\n1 0\n", [[0, 1], [0.5, 0.5], [1, 0]]),
        ("1.0 0.0 0.0\n0.0 1.0 0.0\n0.0 0.0 1.0\n", np.eye(3).tolist()),
        ("a,b,c\n90,2,7\n20,5,8\n45,9,1\n", [[90, 2, 7], [20, 5, 8], [45, 9, 1]]),
    ],
)
def test_what_has_only_one_reading(tmp_path, text, expected):
    (tmp_path / "f").write_text(text)
    assert read_front(tmp_path / "f").tolist() == expected


@pytest.mark.parametrize(
    "text",
    [
        f"{BARE}\n{BARE}",
        f"{BARE}#\n//NFE=200\n{BARE}#\n",
        CSV + CSV,
        2 * pd.DataFrame(F).to_csv(),
        pd.concat([FRAME, FRAME]).to_csv(),
        json.dumps([F.tolist(), F.tolist()]),
        "algorithm,repl,a,b,c\n" + lines("x,1,{},{},{}") + lines("x,2,{},{},{}"),
        f"Run 1\n{BARE}Run 2\n{BARE}",
        f"{BARE}# the second run\n{BARE}",
        f"# NSGA-II, 1\n{BARE}# NSGA-II, 2\n{BARE}",
        f"{BARE}# 0.5,0.5,0.5\n\n{BARE}",
        "algorithm,a,b,c,run\n" + lines("x,{},{},{},1.0") + lines("x,{},{},{},2.0"),
        "gen,f1,f2,f3\n" + lines("10,{0},{1},{2}\n20,{0},{1},{2}"),
    ],
)
def test_runs_are_taken_apart(tmp_path, text):
    (tmp_path / "f").write_text(text)
    assert [run.tolist() for run in read_fronts(tmp_path / "f")] == 2 * [F.tolist()]
    with pytest.raises(ValueError, match="2 runs, of 4, 4 points: read_fronts"):
        read_front(tmp_path / "f")
    assert len(read_front(tmp_path / "f", by=[])) == 8


@pytest.mark.parametrize("dropped", ["#0.5,nan,0.1", "% 0.5, 1e-3, 2", "#0.1,0.2,0.3\n#1.5,2,3"])
def test_a_point_that_is_commented_out_divides_no_runs(tmp_path, dropped):
    (tmp_path / "f").write_text(f"{BARE}{dropped}\n{BARE}")
    assert read_front(tmp_path / "f").tolist() == 2 * F.tolist()


@pytest.mark.parametrize("remark", ["# the knee", "# 4,3,1", "# and now MOEA/D"])
def test_a_lone_remark_among_the_points_is_refused_and_settled(tmp_path, remark):
    (tmp_path / "f").write_text(f"{BARE}{remark}\n{BARE}")
    with pytest.raises(ValueError, match=r"line 5 .* could begin another run.*by=\[\]"):
        read_fronts(tmp_path / "f")
    assert len(read_front(tmp_path / "f", by=[])) == 8


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("run1_f1,run1_f2,run2_f1,run2_f2\n" + lines("{0},{1},{2},{0}"), "side by side"),
        ("par.1,par.2,value.1,value.2\n" + lines("{0},{1},{2},{0}"), "side by side"),
        ("cost,mass,crowding_distance\n" + BARE, "may or may not be an objective"),
        (FRAME.T.to_csv(), "on its side"),
        ("Var1,Var2,Var3\n" + BARE, "stand for variables"),
        (pd.concat([FRAME[::-1], FRAME.iloc[[1, 0, 3]]]).to_csv(), "add a column `run`"),
    ],
)
def test_a_table_of_another_shape_is_no_front(tmp_path, text, message):
    (tmp_path / "f").write_text(text)
    with pytest.raises(ValueError, match=message):
        read_fronts(tmp_path / "f")


@pytest.mark.parametrize("text", ["1 9\n2 8\n\n3 7\n4 6\n", "Run 1\n1 9\nRun 2\n2 8\n3 7\n"])
def test_runs_may_be_sorted_or_of_one_point(tmp_path, text):
    (tmp_path / "f").write_text(text)
    assert len(read_fronts(tmp_path / "f")) == 2


@pytest.mark.parametrize("labels", [("1", "2"), ("Monday", "Friday"), ("42.0", "7.0")])
def test_an_unknown_column_that_tells_runs_apart_is_refused_and_settled(tmp_path, labels):
    rows = [
        lines("{n},{a},{0},{1},{2}\n{n},{b},{0},{1},{2}", n=n, a=labels[0], b=labels[1])
        for n in "xy"
    ]
    (tmp_path / "f").write_text("algorithm,fold,a,b,c\n" + "".join(rows))
    with pytest.raises(ValueError, match=r"column 2 \(fold.* could tell runs apart.*by="):
        read_fronts(tmp_path / "f", columns=[3, 4, 5])
    assert [run.tolist() for run in read_fronts(tmp_path / "f", by=[1, 2])] == 4 * [F.tolist()]


def test_gaps_inside_a_named_run_are_refused(tmp_path):
    x, y = (lines(name + ",{},{},{}") for name in "xy")
    (tmp_path / "f").write_text(f"algorithm,a,b,c\n{x}\n{x}\n{y}")
    with pytest.raises(ValueError, match="does not fit the gaps"):
        read_fronts(tmp_path / "f")


def test_score_says_what_it_took_and_expands_wildcards(tmp_path, capsys):
    (tmp_path / "run_1.csv").write_text("x1,f1,f2,run\n9.5,2,0,1\n9.5,0,2,1\n9.5,0,3,2\n")
    assert main(["score", str(tmp_path / "run_*.csv"), "--problem", "dtlz2"]) == 0
    took, first, second = capsys.readouterr().out.splitlines()
    assert "took columns 2 (f1), 3 (f2) of 4" in took
    assert "run 1: 2 rows" in first and second.endswith("exact distance = 2")


@pytest.mark.parametrize("rows", [range(3), [2]])
def test_formulas_without_values_are_named(tmp_path, rows):
    book = openpyxl.Workbook()
    book.active.append(["cost", "mass", "time"])
    for i in range(3):
        book.active.append([0.1, 0.2, "=1-A2" if i in rows else 0.5])
    book.save(tmp_path / "f.xlsx")
    with pytest.raises(ValueError, match=r"formula with no stored value"):
        read_front(tmp_path / "f.xlsx")


def test_matlab_files_of_its_own_making_read_as_scipy_reads_them():
    folder = Path(scipy.io.__file__).parent / "matlab/tests/data"
    for name in ("testmatrix_6.1_SOL2", "testmatrix_6.5.1_GLNX86", "testmatrix_7.4_GLNX86"):
        expected = scipy.io.loadmat(folder / f"{name}.mat")["testmatrix"]
        assert read_front(folder / f"{name}.mat", columns=range(1, 6)).tolist() == expected.tolist()
    for name in ("sqr", "testobject_7.4_GLNX86", "testcell_7.4_GLNX86", "testcomplex_7.4_GLNX86"):
        with pytest.raises(ValueError, match="save the matrix"):
            read_front(folder / f"{name}.mat")


def test_the_size_limit_holds_inside_a_mat_file(tmp_path):
    big = np.zeros((2000, 2000))
    savemat(tmp_path / "struct.mat", {"s": {"big": big}, "F": F}, do_compression=True)
    savemat(tmp_path / "big.mat", {"big": big}, do_compression=True)
    tracemalloc.start()
    assert read_front(tmp_path / "struct.mat").tolist() == F.tolist()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < big.nbytes * 0.9
    with pytest.raises(ValueError, match="limit of 20 MB"):
        read_front(tmp_path / "big.mat")


def random_file(rng):
    """Some runs, and the cells and separator of a file that holds them."""
    m, size = rng.integers(2, 9), 10.0 ** rng.integers(-8, 8)
    runs = [rng.normal(size=(rng.integers(6, 20), m)) * size for _ in range(rng.choice([1, 1, 3]))]
    if rng.random() < 0.3:
        runs = np.array_split(np.sort(np.vstack(runs), axis=0), len(runs))
    separator, decimal = rng.choice([",.", ";,", "\t,", " .", " ,", ";.", "\t.", "|.", ",,"])
    form = rng.choice(["{!r}", "{:.17e}", "{:+.17E}", "{:,}"])
    marks = str.maketrans(",.", ".," if decimal == "," else ",.")
    quote = '"' * (rng.random() < 0.2 or (separator == "," and "," in decimal + form))
    named = rng.random() < 0.6
    extras = [name for name in ("id", "x1", "name", "run") if named and rng.random() < 0.4]
    prefix = rng.choice(["f", "OBJ_", "values_", "goal"])
    rows, places = [extras + [f"{prefix}{j}" for j in range(m)]] * named, []
    for number, run in enumerate(runs):
        for i, point in enumerate(run):
            aside = {"id": i, "x1": rng.random(), "name": f"Maß_{i}", "run": number}
            cells = [*(str(aside[name]) for name in extras), *map(form.format, point.tolist())]
            places.append(len(rows))
            rows.append([quote + cell.translate(marks) + quote for cell in cells])
        rows += [[rng.choice(["", "# end", " "])]] * ("run" not in extras)
    return runs, rows, places, separator


def damage(rng, rows, places, m):
    cells = rows[rng.choice([places[0], places[-1], rng.choice(places)])]
    j, junk = (
        -rng.integers(1, m + 1),
        rng.choice(["nan", "?", "", "#DIV/0!", "-", "1.2.3x", "oops"]),
    )
    kind = rng.integers(4)
    if kind == 0:
        cells[j] = junk
    elif kind == 1:
        del cells[j]
    elif kind == 2:
        cells.append(cells[j])
    else:
        cells[j] = rng.choice(["$", "~", "x"]) + cells[j]


def test_random_files_come_back_exactly_or_are_refused(tmp_path):
    rng, messages = np.random.default_rng(1), 0
    for trial in range(300):
        runs, rows, places, separator = random_file(rng)
        if damaged := trial % 2:
            damage(rng, rows, places, runs[0].shape[1])
        title = ["My results"] * rng.integers(2)
        text = rng.choice(["\n", "\r\n", "\r"]).join(title + [separator.join(row) for row in rows])
        (tmp_path / "f").write_bytes(
            text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"]))
        )
        try:
            found = read_fronts(tmp_path / "f")
        except ValueError:
            assert damaged, text
            messages += 1
        else:
            assert [run.tolist() for run in found] == [run.tolist() for run in runs], text
    assert messages > 120


@pytest.mark.parametrize(
    "text",
    [
        "%eval_id x1 obj_fn_1 obj_fn_2\n1 0.5 0.25 2.5\n2 1.5 2.5 0.25\n",
        "%eval_id interface x1 response_fn_1 response_fn_2\n1 A 0.5 0.25 2.5\n2 A 1.5 2.5 0.25\n",
        "% eval_id obj_fn_1 obj_fn_2 nln_ineq_con_1\n1 0.25 2.5 -1.5\n2 2.5 0.25 -0.5\n",
        "// id,cost,mass\n7,0.25,2.5\n9,2.5,0.25\n",
    ],
)
def test_a_header_behind_a_comment_sign(tmp_path, text):
    (tmp_path / "front.dat").write_text(text)
    assert read_front(tmp_path / "front.dat").tolist() == [[0.25, 2.5], [2.5, 0.25]]


@pytest.mark.parametrize(
    "title",
    [
        "Size of the set = {n}",
        "Run {i} ({n} points)",
        "Run {i}: {n} solutions",
        "{n} points",
        "Front of run number {i}",
        "Results from job_{i}",
    ],
)
def test_runs_under_titles_with_counts(tmp_path, title):
    first, second = title.format(i=1, n=3), title.format(i=2, n=2)
    (tmp_path / "runs.txt").write_text(f"{first}\n1 9\n4 5\n8 2\n{second}\n2 8\n7 3\n")
    fronts = [front.tolist() for front in read_fronts(tmp_path / "runs.txt")]
    assert fronts == [[[1, 9], [4, 5], [8, 2]], [[2, 8], [7, 3]]]


@pytest.mark.parametrize("title", ["Front of run number {i}", "Job {i} ended after {i}.5 hours"])
def test_a_title_may_be_wider_than_the_points(tmp_path, title):
    (tmp_path / "f").write_text("".join(f"{title.format(i=i)}\n" + lines("{} {} {}") for i in "12"))
    assert [run.tolist() for run in read_fronts(tmp_path / "f")] == 2 * [F.tolist()]


@pytest.mark.parametrize(
    "text",
    [
        "Algorithm,IndicatorName,ExecutionId,IndicatorValue\n" + lines("Mine,HV,{i},{}"),
        "run,HV,IGD+,time\n" + lines("{i},{},{},{}"),
        "# igd gd hv\n" + lines("{} {} {}"),
    ],
)
def test_a_table_of_indicators_is_no_front(tmp_path, text):
    (tmp_path / "f").write_text(text)
    with pytest.raises(ValueError, match="names an indicator"):
        read_front(tmp_path / "f")
    assert len(read_front(tmp_path / "f", columns=[3, 4] if "," in text else [1, 2], by=[])) == 4


@pytest.mark.parametrize(
    "frame",
    [
        FRAME,
        pd.DataFrame(F),
        pd.DataFrame(F).reset_index(),
        pd.DataFrame(F, [7, 3, 9, 1], ["a", "b", "c"]).rename_axis("design"),
        FRAME.set_axis([*"abcd"]),
        pd.DataFrame(F).reset_index(names="Unnamed: 0").rename(columns=str),
        FRAME.assign(x1=0.5, name="design", seed=7)[["x1", "f3", "name", "f1", "seed", "f2"]],
        pd.concat({"X": pd.DataFrame(F[:, :2] + 1), "F": pd.DataFrame(F)}, axis=1),
    ],
)
def test_data_frames(frame):
    assert read_front(frame).tolist() == F.tolist()


def test_runs_and_faults_in_a_data_frame():
    assert read_front(pd.DataFrame([[0, 1, 2], [5, 4, 1]])).tolist() == [[0, 1, 2], [5, 4, 1]]
    two = pd.concat({1: FRAME, 2: FRAME}, names=["run", None]).droplevel(1)
    for joined in (two, pd.concat([FRAME, FRAME]), pd.concat({"a": FRAME, "b": FRAME})):
        assert [run.tolist() for run in read_fronts(joined)] == 2 * [F.tolist()]
    with pytest.raises(ValueError, match="could tell runs apart"):
        read_front(pd.concat([FRAME, FRAME]).sort_values("f1"))
    with pytest.raises(ValueError, match="line 6 .* could sum up"):
        read_front(pd.concat([FRAME, FRAME.agg(["max"])]), columns=[1, 2, 3])
    with pytest.raises(ValueError, match="the data frame: line 3 .* has 'nan' in column 2"):
        read_front(FRAME.replace(2.5, np.nan))
    with pytest.raises(ValueError, match="a path or a pandas.DataFrame"):
        read_front(F)
