import { existsSync, readdirSync } from 'node:fs';
import { unionOf } from './models.js';
import { capitalized } from './routes.js';

/** A tag is described in `openapi/<module>/<tag>.yaml`, and that module serves it. */
function tagsByModule(tags: string[]): [module: string, tags: string[]][] {
  const folders = readdirSync('openapi', { withFileTypes: true }).filter((entry) => entry.isDirectory());
  const modules = folders.map(({ name }): [string, string[]] => [
    name,
    tags.filter((tag) => existsSync(`openapi/${name}/${tag}.yaml`)),
  ]);
  const misplaced = tags.find((tag) => modules.filter(([, served]) => served.includes(tag)).length !== 1);
  if (misplaced) throw new Error(`The tag ${misplaced} needs one file, openapi/<module>/${misplaced}.yaml`);
  return modules.sort(([a], [b]) => a.localeCompare(b));
}

function declare(module: string, tags: string[]): string {
  const each = (code: (name: string, tag: string) => string): string =>
    tags.map((tag) => code(capitalized(tag), tag)).join(', ');
  return `export function ${module}Routes(
      handlers: { ${each((name, tag) => `${tag}: Type<${name}Handler>`)} },
      providers: Type[] = [],
    ): ModuleMetadata {
      return {
        controllers: [${each((name) => `${name}Controller`)}],
        providers: [${each((name, tag) => `{ provide: ${name}Handler, useClass: handlers.${tag} }`)}, ...providers],
      };
    }`;
}

/** For each Nest module, the metadata that joins its tags' controllers to their handlers. */
export function modulesFile(tags: string[]): string {
  const modules = tagsByModule(tags);
  const imports = tags.toSorted().map((tag) => {
    const name = capitalized(tag);
    return `import { ${name}Controller, ${name}Handler } from './routes/${tag}.js';`;
  });
  return [
    [`import type { ModuleMetadata, Type } from '@nestjs/common';`, ...imports].join('\n'),
    `export type ModuleName = ${unionOf(modules.map(([module]) => module))};`,
    ...modules.map(([module, served]) => declare(module, served)),
  ].join('\n\n');
}
