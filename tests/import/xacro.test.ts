import { expect, test } from 'vitest';
import { argumentsAskedFor } from '../../app/formats/import-options.ts';
import { close, OBJ, open, refusalOf } from './support.ts';

const robot = (body: string) => `<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">${body}</robot>`;

// Each value is what Python prints.
test.each([
  ['1 + 2 * 3', '7'],
  ['4 / 2', '2.0'],
  ['-7 // 2', '-4'],
  ['-7 % 3', '2'],
  ['-2 ** 2', '-4'],
  ['2 ** -1', '0.5'],
  ['1e-3 * 2', '0.002'],
  ['round(2.5), int(2.9), abs(-3)', '[2, 2, 3]'],
  ['degrees(math.atan2(1, 1))', '45.0'],
  ["'a' if 1 &lt; 2 &lt;= 2 and not 0 else 'b'", 'a'],
  ["'x' not in ['x', 'y'] or None", 'None'],
  ["'1 2 3'.split()[-1] + 'abc'[1:]", '3bc'],
  ["dict(a=1)['a'] + len('four')", '5'],
  ['[i * i for i in range(4) if i]', '[1, 4, 9]'],
  ["'%s_%02d' % ('leg', 3)", 'leg_03'],
])('${%s} is %s', async (expression, value) => {
  const { asset } = await open({ 'a.xacro': robot(`<link name="\${${expression}}"/>`) });
  expect(asset.parts[0].name).toBe(value);
});

test('macros, blocks, scopes, namespaces, arguments, YAML and packages', async () => {
  const { asset, warnings } = await open(
    {
      '/ws/src/arm/urdf/arm.urdf.xacro': robot(`
        <xacro:arg name="count" default="1"/>
        <xacro:include filename="$(find common)/macros.xacro" ns="kit"/>
        <xacro:property name="reach" value="\${2 * sizes.link.length}"/>
        <xacro:property name="sizes" value="\${xacro.load_yaml('$(find arm)/sizes.yaml')}"/>
        <xacro:property name="prefix" value="left_"/>
        <link name="left_0"/>
        <xacro:kit.chain n="$(arg count)"><origin xyz="\${reach} 0 \${kit.lift}"/></xacro:kit.chain>
        <xacro:unless value="\${made}"><link name="never"/></xacro:unless>`),
      '/ws/src/arm/sizes.yaml': 'link:\n  length: !millimeters 250\n  swing: !degrees 90',
      '/ws/src/repo/common/m.obj': OBJ,
      '/ws/src/repo/common/macros.xacro': robot(`
        <xacro:property name="lift" value="0.1"/>
        <xacro:macro name="chain" params="n prefix:=^ axis:='0 1 0' *origin">
          <xacro:property name="made" value="true" scope="global"/>
          <xacro:if value="\${n}">
            <link name="\${prefix}\${n}"><visual><geometry><mesh filename="file://$(find common)/m.obj"/></geometry></visual></link>
            <joint name="$\${\${n}}" type="revolute">
              <parent link="\${prefix}\${n - 1}"/><child link="\${prefix}\${n}"/>
              <xacro:insert_block name="origin"/><axis xyz="\${axis}"/><limit upper="\${sizes['link']['swing']}"/>
            </joint>
            <xacro:chain n="\${n - 1}"><xacro:insert_block name="origin"/></xacro:chain>
          </xacro:if>
        </xacro:macro>`),
    },
    { args: { count: '2' } },
  );
  expect(warnings).toEqual([]);
  expect(asset.parts).toMatchObject([
    { name: 'left_0' },
    { name: 'left_1' },
    {
      name: 'left_2',
      visuals: { length: 1 },
      joint: { name: '${2}', pivot: close([1, 0, 0.2]), axis: [0, 1, 0], range: close([0, Math.PI / 2]) },
    },
  ]);
});

test.each(['a.xacro', 'a.urdf'])('%s names every argument that it needs', async (path) => {
  const files = { [path]: '<robot name="$(arg model)"><link name="$(arg side)_$(optenv END arm)"/></robot>' };
  expect(argumentsAskedFor(await refusalOf(files)).sort()).toEqual(['model', 'side']);
  expect((await open(files, { args: { model: 'm', side: 'left' } })).asset).toMatchObject({
    name: 'm',
    parts: [{ name: 'left_arm' }],
  });
});

test('a default that leads to no file is named', async () => {
  const body = '<xacro:arg name="type" default="none"/><xacro:include filename="$(find arm)/$(arg type)/a.xacro"/>';
  expect(await refusalOf({ 'a.xacro': robot(body) })).toContain(
    '$(find arm)/none/a.xacro was not found. Its path depends on an argument: give --arg type:=VALUE',
  );
});

const named = (name: string) => `<link name="${name}"/>`;
const doubling = (make: (level: number) => string) => Array.from({ length: 40 }, (_, level) => make(level)).join('');

test.each([
  ['"width" is not defined', named('${width}')],
  ['"__import__" is not defined', named("${__import__('os')}")],
  ['has no member "constructor"', named("${''.constructor}")],
  ['divides by zero', named('${1 / 0}')],
  ['grows past', named("${'a' * 10 ** 12}")],
  ['the property "a" is defined by itself', `<xacro:property name="a" value="\${a + 1}"/>${named('${a}')}`],
  ['the macro "leg" is not defined', '<xacro:leg/>'],
  ['needs the parameter "side"', '<xacro:macro name="leg" params="side"/><xacro:leg/>'],
  ['includes itself', '<xacro:include filename="a.xacro"/>'],
  ['without end', '<xacro:macro name="m"><xacro:m/></xacro:macro><xacro:m/>'],
  [
    'more than can be read',
    `${doubling((i) => `<xacro:macro name="m${i + 1}"><xacro:m${i}/><xacro:m${i}/></xacro:macro>`)}<xacro:macro name="m0"/><xacro:m40/>`,
  ],
  [
    'grows past',
    `<xacro:property name="p0" value="ha"/>${doubling((i) => `<xacro:property name="p${i + 1}" value="\${p${i}}\${p${i}}"/>`)}${named('${p40}')}`,
  ],
])('is refused: %s', async (cause, body) => {
  const message = await refusalOf({ 'a.xacro': robot(body) });
  expect(message).toContain('a.xacro, line 1');
  expect(message).toContain(cause);
});
