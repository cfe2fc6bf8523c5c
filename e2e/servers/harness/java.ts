import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter } from 'node:path';
import { fileURLToPath } from 'node:url';

export const NEEDS_JAVA = 'a JDK, version 17 or later';

/** The server's jars, which Maven fetches on first use. The list is kept for as long as the POM is unchanged. */
function classPath(server) {
  const pom = fileURLToPath(new URL(`${server}/pom.xml`, import.meta.url));
  const version = createHash('sha256').update(readFileSync(pom)).digest('hex').slice(0, 12);
  const list = fileURLToPath(new URL(`../../../.cache/servers/${server}-${version}.classpath`, import.meta.url));
  if (!existsSync(list) || !readFileSync(list, 'utf8').split(delimiter).every(existsSync)) {
    const goal = 'org.apache.maven.plugins:maven-dependency-plugin:3.6.1:build-classpath';
    execFileSync('mvn', ['--batch-mode', '--quiet', '--file', pom, goal, `-Dmdep.outputFile=${list}`], {
      stdio: 'inherit',
    });
  }
  return readFileSync(list, 'utf8');
}

/** A JVM tuned to start quickly in little memory, with the server's jars on its class path. */
export function javaCommand(server, ...args) {
  const options = ['-Xmx384m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-Djava.net.preferIPv4Stack=true'];
  return ['java', ...options, '-cp', classPath(server), ...args];
}
