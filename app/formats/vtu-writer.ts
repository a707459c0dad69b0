// VTK's XML unstructured grid, in millimetres, with compressed arrays.
import { strFromU8, strToU8, zlibSync } from 'fflate';
import type { CellMesh } from '../volumes/cell-mesh.ts';
import { MILLIMETRE } from '../volumes/image.ts';
import { asciiFileName, uniqueNames } from './names.ts';
import { bytesOf } from './voxel-data.ts';
import { element, formatXml, textElement, type XmlElement } from './xml-writer.ts';

const CELLS = {
  triangle: { type: 5, nodes: 3 },
  tetrahedron: { type: 10, nodes: 4 },
  hexahedron: { type: 12, nodes: 8 },
};

const base64 = (bytes: Uint8Array): string => btoa(strFromU8(bytes, true));

function dataArray(Name: string, values: Float64Array | Int32Array | Uint8Array, more = {}): XmlElement {
  const type = values instanceof Float64Array ? 'Float64' : values instanceof Int32Array ? 'Int32' : 'UInt8';
  const packed = zlibSync(bytesOf(values), { level: 1 });
  // The number of blocks, the size of a whole one and of the last, and what each shrank to.
  const header = Uint32Array.of(1, values.byteLength, values.byteLength, packed.length);
  return textElement('DataArray', base64(bytesOf(header)) + base64(packed), { type, Name, format: 'binary', ...more });
}

/** Each cell has a `label`, and the field data gives the label of each name. */
export function writeVtu({ kind, positions, indices, labels, names }: CellMesh): Uint8Array {
  const [{ type, nodes }, unique] = [CELLS[kind], uniqueNames()];
  const key = [...names].map(([label, name]) =>
    dataArray(unique(asciiFileName(name, `label_${label}`)), Int32Array.of(label), { NumberOfTuples: 1 }),
  );
  const piece = element('Piece', { NumberOfPoints: positions.length / 3, NumberOfCells: labels.length }, [
    element('CellData', { Scalars: 'label' }, [dataArray('label', new Int32Array(labels))]),
    element('Points', {}, [
      dataArray(
        'Points',
        positions.map((value) => value / MILLIMETRE),
        { NumberOfComponents: 3 },
      ),
    ]),
    element('Cells', {}, [
      dataArray('connectivity', indices),
      dataArray(
        'offsets',
        new Int32Array(labels.length).map((_, cell) => nodes * (cell + 1)),
      ),
      dataArray('types', new Uint8Array(labels.length).fill(type)),
    ]),
  ]);
  const attributes = {
    type: 'UnstructuredGrid',
    version: '0.1',
    byte_order: 'LittleEndian',
    compressor: 'vtkZLibDataCompressor',
  };
  return strToU8(
    formatXml(
      element('VTKFile', attributes, [element('UnstructuredGrid', {}, [element('FieldData', {}, key), piece])]),
    ),
  );
}
