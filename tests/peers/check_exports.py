"""Checks exports with programs that share no code with Arthron.

For each DIR/<name>/: check_urdf must accept <name>.urdf and the URDF of any ROS package, and usd-core's
validators <name>.usda, if there is one. PyBullet and usd-core must then give each body the limits, mass
and poses that MuJoCo gives it from <name>.xml, at several joint settings.
"""

import argparse
import shutil
import sys
from pathlib import Path

import numpy as np
import pybullet
from mjcf_model import MjcfModel
from model import Mass, MismatchError, Model, Setting, Span
from pxr import Tf
from urdf_model import UrdfModel, check_urdf
from usd_model import UsdModel

# In metres or entries of a rotation matrix. PyBullet and USD keep frames as 32-bit floats.
TOLERANCE = 2e-5
# As a share of the mass, or of the greatest moment.
MASS_TOLERANCE = 1e-4
RANDOM_SETTINGS = 5


def settings_within(limits: dict[str, Span | None]) -> list[Setting]:
    """All joints at their lower limits, all at their upper, and some mixtures."""
    mixtures = np.random.default_rng(0).random((RANDOM_SETTINGS, len(limits)))
    spans = {name: span or (-np.pi, np.pi) for name, span in limits.items()}
    return [
        {name: low + share * (high - low) for (name, (low, high)), share in zip(spans.items(), shares, strict=True)}
        for shares in (np.zeros(len(limits)), np.ones(len(limits)), *mixtures)
    ]


def same_mass(a: Mass, b: Mass) -> bool:
    return bool(
        abs(a.kilograms - b.kilograms) <= MASS_TOLERANCE * a.kilograms
        and np.abs(a.centre - b.centre).max() <= TOLERANCE
        and np.abs(a.tensor - b.tensor).max() <= MASS_TOLERANCE * np.abs(a.tensor).max()
    )


def compare(reference: MjcfModel, peer: Model, name: str, unposed: set[str]) -> None:
    for joint, span in reference.limits.items():
        if joint not in peer.limits:
            raise MismatchError(f"{name} lacks the joint {joint}")
        if not np.allclose(span or np.inf, peer.limits[joint] or np.inf):
            raise MismatchError(f"in {name} the limits of {joint} differ: {span} and {peer.limits[joint]}")
    # The root never moves, PyBullet gives it no mass, and MJCF may have renamed it.
    bodies = list(reference.masses)[1:]
    for body in bodies:
        if body not in peer.masses or not same_mass(reference.masses[body], peer.masses[body]):
            raise MismatchError(f"in {name} the mass of {body} differs or is missing")
    spans = reference.limits | reference.balls
    for setting in settings_within({joint: span for joint, span in spans.items() if joint not in reference.couplings}):
        expected, found = reference.poses(setting), peer.poses(setting)
        for body in set(bodies) - unposed:
            distance = np.abs(expected[body] - found[body]).max()
            if not distance <= TOLERANCE:
                raise MismatchError(f"in {name} the pose of {body} differs by {distance:.2g}")


def check_export(folder: Path) -> None:
    urdf, mjcf, usd = (folder / f"{folder.name}.{extension}" for extension in ("urdf", "xml", "usda"))
    for path in [urdf, *folder.glob("*/urdf/*.urdf")]:
        check_urdf(path)
    bullet = UrdfModel(urdf)
    reference = MjcfModel(mjcf, bullet.axes)
    compare(reference, bullet, "PyBullet", set())
    if usd.exists():
        # In USD a free part has no joint to carry it along with its parent.
        compare(reference, UsdModel(usd), "USD", reference.riders())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directories", type=Path, nargs="+", metavar="DIR")
    directories: list[Path] = parser.parse_args().directories
    if not shutil.which("check_urdf"):
        sys.exit("check_urdf is missing: install Debian's liburdfdom-tools.")
    folders: list[Path] = []
    for directory in directories:
        found = sorted(path for path in directory.glob("*") if path.is_dir())
        if not found:
            sys.exit(f"{directory} holds no exports.")
        folders += found
    pybullet.connect(pybullet.DIRECT)
    failed = 0
    for folder in folders:
        try:
            check_export(folder)
        except (MismatchError, ValueError, pybullet.error, Tf.ErrorException) as error:
            failed += 1
            print(f"\n{folder}: {error}")
    print(f"\npeers: {len(folders) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
