// The usual projects, except that they import the counted copy of src/ and save its counts.
import { fileURLToPath } from 'node:url';
import usual from '../../jest.config.js';

const rootDir = fileURLToPath(new URL('../..', import.meta.url));

export default {
  ...usual,
  rootDir,
  projects: usual.projects.map((project) => ({
    ...project,
    rootDir,
    moduleNameMapper: {
      '^(?:\\.\\./)+src/(.*?)(?:\\.js)?$': ['<rootDir>/coverage/src/$1', '$0'],
      ...project.moduleNameMapper,
    },
    setupFilesAfterEnv: [...project.setupFilesAfterEnv, '<rootDir>/tools/coverage/in-jest.cjs'],
  })),
};
