import type { Node, ObjectExpression } from '@babel/types';
import { isRecord } from '../../collections.ts';
import { lazyRequire } from '../../lazy-require.ts';
import type { Document } from '../../markdown/document.ts';
import type { Table } from './values.ts';

const babel = lazyRequire<typeof import('@babel/parser')>('@babel/parser');

/** Stands for a value that only running the code would give. */
const COMPUTED = Symbol('computed');

/** The key of a property whose name is such a value. */
export const COMPUTED_KEY = String(COMPUTED);

/** A call, with the module that its function was imported from. */
export class Call {
  readonly module: string | undefined;
  readonly args: unknown[];

  constructor(module: string | undefined, args: unknown[]) {
    this.module = module;
    this.args = args;
  }
}

/** The literal values in a JavaScript or TypeScript config. It is parsed, and never run. */
export interface Script {
  /** Every object that is written in it, the outer ones first. A config may be wrapped in any way. */
  objects: Table[];
  calls: Call[];
}

export function readScript({ text, path }: Document): Script | undefined {
  try {
    const { program } = babel().parse(text, {
      sourceType: 'unambiguous',
      errorRecovery: true,
      attachComment: false,
      plugins: /\.[cm]?ts$/.test(path) ? ['typescript'] : ['jsx', 'typescript'],
    });
    const nodes = [...descendants(program)];
    const evaluate = evaluator(nodes);
    const valuesOf = (type: Node['type']): unknown[] =>
      nodes.filter((node) => node.type === type).map(evaluate);
    return {
      objects: valuesOf('ObjectExpression').filter(isRecord),
      calls: valuesOf('CallExpression').filter((value) => value instanceof Call),
    };
  } catch {
    return undefined;
  }
}

function* descendants(node: Node): Generator<Node> {
  yield node;
  for (const child of Object.values(node).flat())
    if (typeof child?.type === 'string') yield* descendants(child);
}

function evaluator(nodes: readonly Node[]): (node: Node | null | undefined) => unknown {
  const variables = new Map<string, Node | null | undefined>();
  const modules = new Map<string, string>();
  for (const node of nodes) {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
      variables.set(node.id.name, variables.has(node.id.name) ? undefined : node.init);
    if (node.type === 'ImportDeclaration')
      for (const { local } of node.specifiers) modules.set(local.name, node.source.value);
  }

  const known = new Map<Node, unknown>();
  const evaluate = (node: Node | null | undefined): unknown => {
    if (!node) return COMPUTED;
    // A value that is defined by itself finds the placeholder.
    if (!known.has(node)) known.set(node, COMPUTED).set(node, compute(node));
    return known.get(node);
  };

  const objectOf = ({ properties }: ObjectExpression): Table =>
    Object.fromEntries(
      properties.flatMap((property): [string, unknown][] => {
        if (property.type === 'SpreadElement') {
          const spread = evaluate(property.argument);
          return isRecord(spread) && !(spread instanceof Call) ? Object.entries(spread) : [];
        }
        const { key, computed } = property;
        const name = key.type === 'Identifier' && !computed ? key.name : String(evaluate(key));
        return [[name, property.type === 'ObjectProperty' ? evaluate(property.value) : COMPUTED]];
      }),
    );

  const compute = (node: Node): unknown => {
    switch (node.type) {
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'NullLiteral':
        return null;
      case 'TemplateLiteral': {
        const parts = node.quasis.flatMap(({ value }, index) =>
          index ? [evaluate(node.expressions[index - 1]), value.cooked] : [value.cooked],
        );
        return parts.every((part) => typeof part === 'string') ? parts.join('') : COMPUTED;
      }
      case 'Identifier':
        return evaluate(variables.get(node.name));
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return evaluate(node.expression);
      case 'LogicalExpression': {
        // In `process.env.URL || 'https://…'`, the default is all that the repo says.
        const left = evaluate(node.left);
        return left === COMPUTED || node.operator === '&&' ? evaluate(node.right) : left;
      }
      case 'ArrayExpression':
        return node.elements.flatMap((element) =>
          element?.type === 'SpreadElement' ? evaluate(element.argument) : [evaluate(element)],
        );
      case 'ObjectExpression':
        return objectOf(node);
      case 'CallExpression': {
        const module =
          node.callee.type === 'Identifier' ? modules.get(node.callee.name) : undefined;
        return new Call(module, node.arguments.map(evaluate));
      }
      default:
        return COMPUTED;
    }
  };
  return evaluate;
}

/** Whether a setting is there, and its value is no literal. */
export function isComputed(value: unknown): boolean {
  return value === COMPUTED || value instanceof Call;
}
