import { plural } from '../../../core/wording.ts';
import { PROFILES } from '../inspection.ts';
import { atKey } from '../places.ts';
import { eachSubject, type Rule } from '../rule.ts';

export const MAX_LENGTHS = { description: 1024, compatibility: 500 } as const;
/** Where Claude Code cuts `description` and `when_to_use` together. */
const MAX_LISTING = 1536;

export const longField: Rule = {
  id: 'long-field',
  severity: 'warning',
  why: "A skill's `description` is over 1,024 characters or its `compatibility` over 500, so strict clients drop it; or `description` and `when_to_use` together pass 1,536, where Claude Code cuts them.",
  profiles: PROFILES,
  check: eachSubject(({ kind, client, document }) => {
    const lengthOf = (key: string): number => {
      const value = document.frontMatter.data[key];
      return typeof value === 'string' ? [...value].length : 0;
    };
    const tooLong = Object.entries(kind === 'skill' ? MAX_LENGTHS : {})
      .filter(([key, limit]) => lengthOf(key) > limit)
      .map(([key, limit]) => ({
        ...atKey(document, key),
        message: `"${key}" has ${plural(lengthOf(key), 'character')}, so strict clients drop the skill.`,
        hint: `Shorten it to ${plural(limit, 'character')}, and move the details into the body.`,
        breaksSpec: true,
      }));
    const listed = lengthOf('description') + lengthOf('when_to_use');
    if (tooLong.length || kind === 'agent' || client === 'other' || listed <= MAX_LISTING) {
      return tooLong;
    }
    return {
      ...atKey(document, lengthOf('when_to_use') ? 'when_to_use' : 'description'),
      message: `Claude Code cuts the last ${plural(listed - MAX_LISTING, 'character')} from this listing.`,
      hint: `Keep "description" and "when_to_use" within ${plural(MAX_LISTING, 'character')} together.`,
    };
  }),
};
