import { execSync } from 'node:child_process';

/** The command and its workers are tested as they ship, so the build comes first. */
export default function setup() {
  execSync('node scripts/bundle.js', { stdio: 'inherit' });
}
