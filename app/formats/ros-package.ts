// A URDF as a ROS 2 description package that colcon builds and RViz shows.
import { strToU8 } from 'fflate';
import type { Appearance } from './appearance.ts';
import { entryOf, rosNameOf, rosPackageOf } from './export-formats.ts';
import type { Link } from './links.ts';
import { MESH_FOLDER } from './names.ts';
import { writeUrdf } from './urdf-writer.ts';
import { element, formatXml, textElement } from './xml-writer.ts';

const NEEDED = [
  'ament_index_python',
  'joint_state_publisher_gui',
  'launch',
  'launch_ros',
  'robot_state_publisher',
  'rviz2',
];

/** ROS demands a maintainer and a licence, which only the asset's owner knows. */
const manifestOf = (name: string, assetName: string): string =>
  formatXml(
    element('package', { format: 3 }, [
      textElement('name', name),
      textElement('version', '1.0.0'),
      textElement('description', `The URDF and meshes of ${assetName}`),
      textElement('maintainer', 'Unspecified', { email: 'unspecified@example.com' }),
      textElement('license', 'Unspecified'),
      textElement('buildtool_depend', 'ament_cmake'),
      ...NEEDED.map((needed) => textElement('exec_depend', needed)),
      element('export', {}, [textElement('build_type', 'ament_cmake')]),
    ]),
  );

const buildScriptOf = (name: string, folders: string[]): string => `cmake_minimum_required(VERSION 3.10)
project(${name} NONE)

find_package(ament_cmake REQUIRED)
install(DIRECTORY ${folders.join(' ')} DESTINATION share/\${PROJECT_NAME})
ament_package()
`;

const launchFileOf = (name: string, stem: string): string => `from pathlib import Path

from ament_index_python.packages import get_package_share_directory
from launch import LaunchDescription
from launch_ros.actions import Node
from launch_ros.parameter_descriptions import ParameterValue


def generate_launch_description():
    share = Path(get_package_share_directory("${name}"))
    urdf = (share / "urdf" / "${stem}.urdf").read_text(encoding="utf-8")
    return LaunchDescription(
        [
            Node(
                package="robot_state_publisher",
                executable="robot_state_publisher",
                parameters=[{"robot_description": ParameterValue(urdf, value_type=str)}],
            ),
            Node(package="joint_state_publisher_gui", executable="joint_state_publisher_gui"),
            Node(package="rviz2", executable="rviz2", arguments=["-d", str(share / "rviz" / "display.rviz")]),
        ]
    )
`;

/** A JSON string is a YAML string too. */
const viewOf = (frame: string): string => `Visualization Manager:
  Global Options:
    Fixed Frame: ${JSON.stringify(frame)}
  Displays:
    - Class: rviz_default_plugins/Grid
      Name: Grid
      Enabled: true
    - Class: rviz_default_plugins/RobotModel
      Name: RobotModel
      Enabled: true
      Description Source: Topic
      Description Topic:
        Value: /robot_description
        Durability Policy: Transient Local
  Tools:
    - Class: rviz_default_plugins/MoveCamera
  Views:
    Current:
      Class: rviz_default_plugins/Orbit
      Distance: 3
      Pitch: 0.4
      Yaw: 5.2
`;

/** By path within the asset's folder. */
export function writeRosPackage(assetName: string, links: Link[], appearance: Appearance): Map<string, Uint8Array> {
  const name = rosPackageOf(assetName);
  const { text, hulls } = writeUrdf(assetName, links, appearance, `package://${name}/`);
  const meshes = [...appearance.files, ...hulls];
  const texts = {
    'package.xml': manifestOf(name, assetName),
    'CMakeLists.txt': buildScriptOf(name, ['launch', ...(meshes.length ? [MESH_FOLDER] : []), 'rviz', 'urdf']),
    'launch/display.launch.py': launchFileOf(name, rosNameOf(assetName)),
    'rviz/display.rviz': viewOf(links[0].name),
  };
  const files = new Map<string, Uint8Array>([[entryOf(assetName, 'ros2'), strToU8(text)]]);
  for (const [path, bytes] of meshes) files.set(`${name}/${path}`, bytes);
  for (const [path, content] of Object.entries(texts)) files.set(`${name}/${path}`, strToU8(content));
  return files;
}
