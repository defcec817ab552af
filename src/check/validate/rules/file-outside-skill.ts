import { folderOf } from '../../../core/paths.ts';
import { outsideFiles } from '../outside-files.ts';
import { shown } from '../places.ts';
import type { Rule } from '../rule.ts';

export const fileOutsideSkill: Rule = {
  id: 'file-outside-skill',
  severity: 'warning',
  why: "A skill that is published for other projects names a file that lies elsewhere in this repo. Installers copy only the skill's folder, so its users do not get the file.",
  async check({ subjects, inventory, repo }) {
    const files = outsideFiles(subjects, inventory);
    // What git ignores in the skill's folder is copied there before the skill ships.
    const ignored = await repo.ignored(files.map(({ expected }) => expected));
    return files
      .filter(({ expected }) => !ignored.has(expected))
      .map(({ skill, offset, written, target }) => ({
        file: skill.document,
        offset,
        end: offset + written.length,
        message: `${shown(written)} lies outside the skill's folder, so it is not installed with the skill.`,
        hint: `Move or copy ${target} into ${folderOf(skill.path)}/, and name it from there.`,
      }));
  },
};
