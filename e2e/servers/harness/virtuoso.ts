import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from '../../support/free-port.ts';
import { request, startServerProcess } from './server-process.ts';
import { inspector } from './sparql-server.ts';

/** Low, so that a small graph is already cut short. Virtuoso does that with status 200. */
export const ROW_CAP = 100;

const configuration = (sqlPort, httpPort) => `
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
NumberOfBuffers = 5000
[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerRoot = .
ServerThreads = 10
[SPARQL]
ResultSetMaxRows = ${ROW_CAP}
`;

const withCors = (path, target, options) => `
DB.DBA.VHOST_REMOVE(lpath=>'${path}');
DB.DBA.VHOST_DEFINE(lpath=>'${path}', ppath=>'${target}', is_dav=>1, vsp_user=>'dba', opts=>vector(${options}, 'cors', '*'));`;

const SET_UP = `
GRANT SPARQL_UPDATE TO "SPARQL";
DB.DBA.RDF_DEFAULT_USER_PERMS_SET('nobody', 7);
DB.DBA.RDF_OBJ_FT_RULE_ADD(null, null, 'All');
${withCors('/sparql', '/!sparql/', "'noinherit', 1")}`;

export async function startVirtuoso() {
  const [sqlPort, httpPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${httpPort}`;
  const stop = await startServerProcess({
    name: 'Virtuoso',
    needs: 'the Debian package virtuoso-opensource-7-bin',
    readyUrl: `${url}/sparql?query=ASK%7B%7D`,
    prepare(folder) {
      writeFileSync(join(folder, 'virtuoso.ini'), configuration(sqlPort, httpPort));
      return ['virtuoso-t', '+foreground', '+configfile', 'virtuoso.ini'];
    },
  });

  function sql(statements) {
    // dba/dba is the account that every new database has.
    const args = [`127.0.0.1:${sqlPort}`, 'dba', 'dba', 'ERRORS=STDOUT'];
    const output = execFileSync('isql-vt', args, { input: `${statements}\n`, encoding: 'utf8' });
    if (output.includes('*** Error')) throw new Error(output);
    return output;
  }
  sql(SET_UP);

  return {
    ...inspector(`${url}/sparql`, `${url}/sparql`),
    stop,
    sql,
    /** Replaces a named graph with this Turtle, and brings the text index up to date. */
    async load(graph, turtle) {
      const address = `${url}/sparql-graph-crud?graph=${encodeURIComponent(graph)}`;
      await request(address, { method: 'PUT', body: turtle, headers: { 'content-type': 'text/turtle' } });
      sql('DB.DBA.VT_INC_INDEX_DB_DBA_RDF_OBJ();');
    },
  };
}
