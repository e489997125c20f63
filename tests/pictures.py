"""Is a stored picture what the code draws today? No comparison hangs on a number's last digits."""

import base64
import gzip
import io
import json
import re

import numpy as np
from PIL import Image, ImageSequence
from pypdf import PdfReader

from r2moead.plots.folder import differs

# These cells and files draw a live run, which takes another path on another processor, or a timing.
# Only their outlines must agree.
LIVE = {
    *("first-run", "rival-run", "timing", "plain-run", "steps", "figure-9", "tenths", "tiny-runs"),
    *("rerun", "live-ablation", "adaptation", "beam-front", "missed-rays", "own-ray-runs"),
    *("failures", "greedy-run", "convergence", "in-the-study", "survivors"),
    *("figure_9", "selection_steps"),
}
NUMBER = re.compile(r"-?\d*\.?\d+(?:e-?\d+)?")
# Two pictures are the same if at most so many pixels differ by more than so many of 255 levels.
# Another processor's last digits stay below that, and one changed digit in a label does not.
FEW_PIXELS = 10
FEW_LEVELS = 64


def same_pixels(first, second):
    if first.size != second.size:
        return False
    gaps = np.asarray(first.convert("RGB"), np.int16) - np.asarray(second.convert("RGB"), np.int16)
    return (np.abs(gaps).max(axis=2) > FEW_LEVELS).sum() <= FEW_PIXELS


def same_outline(a, b):
    small = [np.asarray(i.convert("L").resize((16, 6), Image.BOX), float) for i in (a, b)]
    return a.size == b.size and np.abs(small[0] - small[1]).mean() < 12


def same_but_for_last_digits(a, b, tolerance):
    numbers = [np.array(NUMBER.findall(text), float) for text in (a, b)]
    same_words = NUMBER.sub("#", a) == NUMBER.sub("#", b)
    return same_words and np.allclose(*numbers, rtol=1e-9, atol=tolerance)


def opened(encoded):
    return Image.open(io.BytesIO(base64.b64decode(encoded)))


def drawing(svgz):
    """An SVG without its embedded pixels, and without its names, which are digests of numbers."""
    text = gzip.decompress(base64.b64decode(svgz)).decode() if svgz else ""
    return re.sub(r'base64,[^"]*|(#|id=")(?:[mp]|C\w*_|image)[0-9a-f]{10}', "", text)


def faults_of_outputs(cell, outputs):
    stored, fresh = (
        [output for output in side if "image/png" in output.get("data", {})]
        for side in (cell.outputs, outputs)
    )
    if len(stored) != len(fresh):
        return ["the number of pictures"]
    is_live = cell.metadata.get("name") in LIVE
    return [fault for pair in zip(stored, fresh, strict=True) for fault in _faults(*pair, is_live)]


def _faults(stored, fresh, is_live):
    old, new = opened(stored.data["image/png"]), opened(fresh["data"]["image/png"])
    same = same_outline if is_live else same_pixels
    if not same(old, new) or old.info.get("Description") != new.info.get("Description"):
        yield "the picture"
    still = re.search(r'base64,([^"]*)', stored.data.get("text/html", ""))
    if still and not same(opened(still[1]), new):
        yield "the still of the moving figure"
    old_notes, new_notes = dict(stored.metadata["r2moead"]), dict(fresh["metadata"]["r2moead"])
    vectors = drawing(old_notes.pop("svgz")), drawing(new_notes.pop("svgz"))
    if not is_live and not same_but_for_last_digits(*vectors, 0.01):
        yield "the picture as vectors"
    notes = [json.dumps(side, sort_keys=True) for side in (old_notes, new_notes)]
    if not same_but_for_last_digits(*notes, 1e-9):
        yield "the caption or the data to play with"
    if stored.metadata["image/png"] != fresh["metadata"]["image/png"]:
        yield "the alt text or the width"


def faults_of_files(fresh_folder, stored_folder):
    pairs = [(file, stored_folder / file.name) for file in sorted(fresh_folder.rglob("*.*"))]
    return [f"figures/{old.name}" for new, old in pairs if not same_file(new, old)]


def same_file(new, old):
    if not old.exists():
        return False
    same = same_outline if new.stem in LIVE else same_pixels
    if new.suffix == ".pdf":
        [a], [b] = PdfReader(new).pages, PdfReader(old).pages
        if new.stem in LIVE:
            words = [set(re.findall("[A-Za-z]+", page.extract_text())) for page in (a, b)]
            return words[0] == words[1]
        steps = [page.get_contents().get_data().decode("latin-1") for page in (a, b)]
        steps = [" ".join(text.split()) for text in steps]  # its lines are wrapped by their length
        images = [[picture.image for picture in page.images] for page in (a, b)]
        return same_but_for_last_digits(*steps, 0.01) and all(map(same, *images))
    if new.suffix in (".png", ".gif"):
        with Image.open(new) as a, Image.open(old) as b:
            frames = [ImageSequence.all_frames(image) for image in (a, b)]
        return len(frames[0]) == len(frames[1]) and all(map(same, *frames))
    return not differs(new, old)
