"""A stage as usd-core reads it, posed from its joints' frames alone."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from model import Array, Coupling, Mass, MismatchError, Setting, Span, matrix_of, tensor_of, value_of
from pxr import Gf, Sdf, Usd, UsdGeom, UsdPhysics, UsdShade, UsdUtils, UsdValidation

MIMIC = "physxMimicJoint:rotX"
# usd-core ships without the definitions of the preview shaders.
NEEDS_SHADERS = "usdShadeValidators:ShaderSdrCompliance"


@dataclass(frozen=True)
class Joint:
    name: str
    parent: str
    slides: bool
    axis: Array
    frames: tuple[Array, Array]

    def placement(self, value: float) -> Array:
        """The child's frame in the parent's."""
        turn = Gf.Rotation(Gf.Vec3d(*self.axis), 0 if self.slides else np.degrees(value)).GetQuat()
        motion = matrix_of(self.axis * (value if self.slides else 0), turn_of(turn))
        return np.asarray(self.frames[0] @ motion @ np.linalg.inv(self.frames[1]), dtype=np.float64)


def turn_of(quaternion: "Gf.Quatf | Gf.Quatd") -> Array:
    return np.array(Gf.Matrix3d(Gf.Quatd(quaternion).GetNormalized())).T


def title_of(prim: Usd.Prim) -> str:
    return str(prim.GetMetadata("displayName") or prim.GetName())


def unit_of(joint: Usd.Prim) -> float:
    return 1.0 if joint.IsA(UsdPhysics.PrismaticJoint) else np.pi / 180


def check_stage(stage: Usd.Stage, path: Path) -> None:
    registry = UsdValidation.ValidationRegistry()
    names = [each.name for each in registry.GetAllValidatorMetadata() if each.name != NEEDS_SHADERS]
    validators = registry.GetOrLoadValidatorsByName(names)
    faults = [error.GetMessage() for error in UsdValidation.ValidationContext(validators).Validate(stage)]
    faults += [f"{missing} is missing" for missing in UsdUtils.ComputeAllDependencies(str(path))[2]]
    if (UsdGeom.GetStageMetersPerUnit(stage), UsdGeom.GetStageUpAxis(stage)) != (1, "Z"):
        faults.append("it is not in metres with Z up")
    for prim in stage.Traverse():
        for attribute in prim.GetAuthoredAttributes():
            faults += [
                f"{each} is missing" for each in attribute.GetConnections() if not stage.GetAttributeAtPath(each)
            ]
        if not prim.IsA(UsdGeom.Mesh):
            continue
        mesh = UsdGeom.Mesh(prim)
        corners, counts = mesh.GetFaceVertexIndicesAttr().Get(), mesh.GetFaceVertexCountsAttr().Get()
        if not UsdGeom.Mesh.ValidateTopology(corners, counts, len(mesh.GetPointsAttr().Get()))[0]:
            faults.append(f"{prim.GetPath()} has broken faces")
        if mesh.GetSubdivisionSchemeAttr().Get() != "none":
            faults.append(f"{prim.GetPath()} would be smoothed")
        if prim.HasAPI(UsdPhysics.CollisionAPI):
            if UsdPhysics.MeshCollisionAPI(prim).GetApproximationAttr().Get() != "convexHull":
                faults.append(f"{prim.GetPath()} is not declared convex")
        elif not UsdShade.MaterialBindingAPI(prim).ComputeBoundMaterial()[0]:
            faults.append(f"{prim.GetPath()} has no material")
    if faults:
        raise MismatchError(f"usd-core finds fault with it: {'; '.join(faults[:3])}")


class UsdModel:
    def __init__(self, path: Path) -> None:
        self.stage = Usd.Stage.Open(str(path))
        check_stage(self.stage, path)
        self.places: dict[str, Array] = {}
        self.masses: dict[str, Mass] = {}
        self.limits: dict[str, Span | None] = {}
        self.couplings: dict[str, Coupling] = {}
        # By the body that each moves.
        self.joints: dict[str, Joint] = {}
        for prim in self.stage.Traverse():
            if prim.HasAPI(UsdPhysics.RigidBodyAPI):
                self.add_body(prim)
            elif prim.IsA(UsdPhysics.Joint):
                self.add_joint(prim)
        for child, joint in self.joints.items():
            if not np.allclose(self.places[joint.parent] @ joint.placement(0), self.places[child], atol=1e-5):
                raise MismatchError(f"the two frames of {joint.name} do not coincide")

    def add_body(self, prim: Usd.Prim) -> None:
        if prim.GetParent() != self.stage.GetDefaultPrim():
            raise MismatchError(f"the body {prim.GetPath()} is nested")
        mass = UsdPhysics.MassAPI(prim)
        tensor = tensor_of(np.array(mass.GetDiagonalInertiaAttr().Get()), turn_of(mass.GetPrincipalAxesAttr().Get()))
        self.masses[title_of(prim)] = Mass(mass.GetMassAttr().Get(), np.array(mass.GetCenterOfMassAttr().Get()), tensor)
        self.places[title_of(prim)] = np.array(UsdGeom.XformCache().GetLocalToWorldTransform(prim)).T

    def add_joint(self, prim: Usd.Prim) -> None:
        parent, child = (self.target_of(prim, f"physics:body{side}") for side in (0, 1))
        if not parent:
            return
        name, unit = title_of(prim), unit_of(prim)
        read = {attribute.GetName(): attribute.Get() for attribute in prim.GetAttributes()}
        first, second = (
            matrix_of(np.array(read[f"physics:localPos{side}"]), turn_of(read[f"physics:localRot{side}"]))
            for side in (0, 1)
        )
        axis = np.eye(3)["XYZ".index(read.get("physics:axis", "X"))]
        slides = prim.IsA(UsdPhysics.PrismaticJoint)
        self.joints[title_of(child)] = Joint(name, title_of(parent), slides, axis, (first, second))
        if "physics:lowerLimit" in read:
            low, high = read["physics:lowerLimit"] * unit, read["physics:upperLimit"] * unit
            # PhysX needs limits on a follower, so an endless one is given hundreds of turns.
            self.limits[name] = (low, high) if high - low < 1000 * np.pi else None
        source = self.target_of(prim, f"{MIMIC}:referenceJoint")
        if source:
            multiplier = -read[f"{MIMIC}:gearing"] * unit / unit_of(source)
            self.couplings[name] = Coupling(title_of(source), multiplier, -read[f"{MIMIC}:offset"] * unit)

    def target_of(self, prim: Usd.Prim, name: str) -> Usd.Prim:
        relationship = prim.GetRelationship(name)
        targets = relationship.GetTargets() if relationship else []
        return self.stage.GetPrimAtPath(targets[0] if targets else Sdf.Path.emptyPath)

    def poses(self, setting: Setting) -> dict[str, Array]:
        def pose_of(body: str) -> Array:
            joint = self.joints.get(body)
            if joint is None:
                return self.places[body]
            return pose_of(joint.parent) @ joint.placement(value_of(joint.name, setting, self.couplings))

        return {body: pose_of(body) for body in self.places}
