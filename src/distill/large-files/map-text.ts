import { plural } from '../../core/wording.ts';
import type { FileMap, MapSection } from './map.ts';

export function mapLines({ file, loc, sections, section }: FileMap): string[] {
  const listed = (each: MapSection, indent: string): string[] => {
    const { id, name, start, end, summary, children } = each;
    const lines = start === end ? `line ${start}` : `lines ${start}-${end}`;
    return [
      `${indent}${id}. ${name} (${lines})${summary && summary !== name ? ` — ${summary}` : ''}`,
      ...children.flatMap((child) => listed(child, `${indent}  `)),
    ];
  };
  return [
    `File Map: ${file} (${plural(loc, 'line')})`,
    '',
    ...(section ? [section] : sections).flatMap((each) => listed(each, '')),
  ];
}

export function treeLines({ file, loc, sections, section }: FileMap): string[] {
  const branches = (level: readonly MapSection[], stem: string): string[] =>
    level.flatMap(({ name, start, end, children }, index) => {
      const isLast = index === level.length - 1;
      return [
        `${stem}${isLast ? '└' : '├'}── ${name} (${start}-${end})`,
        ...branches(children, stem + (isLast ? '    ' : '│   ')),
      ];
    });
  return [`${file} (${plural(loc, 'line')})`, ...branches(section ? [section] : sections, '')];
}
