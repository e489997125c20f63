import pytest

from r2moead.files.decoding import decode

WESTERN = ["", "1", "µ±°,€\n1,2\n", "1\xa0250,5;2\n", "Größe “ë”\r\n", "# coding: latin-1\né"]
OTHERS = ["θ→∞ ≈ −\n$$\\{x\\}$$", "Результат,结果,😀\n"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"])
def test_text_comes_back_as_it_was_saved(encoding):
    texts = WESTERN + OTHERS * (encoding != "cp1252")
    assert [decode(text.encode(encoding)) for text in texts] == texts


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be", "cp1251", "gbk", "cp932"])
def test_numbers_survive_any_other_encoding(encoding):
    assert decode("Ѓа;б\n0,5;1\n".encode(encoding, "ignore")).endswith("\n0,5;1\n")


def test_what_is_no_text_is_refused():
    with pytest.raises(ValueError, match="no text"):
        decode(b"\xd0\xcf\x11\xe0\0\0\0\0")
