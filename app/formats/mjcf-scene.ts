// A lit room to look at an MJCF in. It is a file of its own, since MuJoCo gives whatever includes a model its lights too.
import { forwardKinematics } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import { boundsOfBox, centreOf, sizeOf, unionOf } from '../geometry/bounds.ts';
import { add, compose, identityPose, length, normalize, scale, type Vec3 } from '../geometry/vector.ts';
import { element, formatXml, tidy, type XmlElement } from './xml-writer.ts';

/** Not .xml, so that a search for the models in a folder finds each once. */
export const SCENE_FILE = 'scene.mjcf';

const grey = (level: number): number[] => [level, level, level];

export function writeScene(asset: Asset, model: string): string {
  const motions = forwardKinematics(asset);
  const bounds = unionOf(
    asset.parts.map(({ id, box }) => boundsOfBox(compose(motions.get(id) ?? identityPose(), box), box.size)),
  );
  const [centre, extent] = [centreOf(bounds), length(sizeOf(bounds))];
  const light = (from: Vec3, level: number, castshadow: boolean): XmlElement =>
    element('light', {
      directional: 'true',
      pos: tidy(add(centre, scale(from, extent))),
      dir: tidy(normalize(scale(from, -1))),
      diffuse: grey(level),
      specular: grey(level / 2),
      castshadow: String(castshadow),
    });
  const floor = tidy([centre[0], centre[1], Math.min(bounds.low[2], 0)]);
  return formatXml(
    element('mujoco', { model: `${asset.name} in a scene` }, [
      element('include', { file: model }),
      element('statistic', { center: tidy(centre), extent: 1.1 * extent }),
      element('visual', {}, [
        element('headlight', { ambient: grey(0.35), diffuse: grey(0.3), specular: grey(0.1) }),
        element('global', { azimuth: 120, elevation: -20 }),
        element('rgba', { haze: [...grey(0.62), 1] }),
      ]),
      element('asset', {}, [
        element('texture', {
          type: 'skybox',
          builtin: 'gradient',
          rgb1: [0.93, 0.95, 0.98],
          rgb2: grey(0.6),
          width: 64,
          height: 384,
        }),
      ]),
      element('worldbody', {}, [
        light([1, -1.5, 2.5], 0.45, true),
        light([-2, -0.5, 1], 0.2, false),
        element('geom', { type: 'plane', pos: floor, size: [0, 0, extent], rgba: [...grey(0.62), 1] }),
      ]),
    ]),
  );
}
