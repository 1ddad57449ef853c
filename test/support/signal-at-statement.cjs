// Preloaded into a command. It sends itself TEST_SIGNAL just before TypeORM runs a statement that matches TEST_STATEMENT.
const { BetterSqlite3QueryRunner } = require('typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner');
const { MysqlQueryRunner } = require('typeorm/driver/mysql/MysqlQueryRunner');

const pattern = new RegExp(process.env.TEST_STATEMENT);
for (const { prototype } of [BetterSqlite3QueryRunner, MysqlQueryRunner]) {
  const { query } = prototype;
  prototype.query = function (sql, ...rest) {
    // The engines quote names differently.
    if (pattern.test(sql.replace(/["`]/g, ''))) process.kill(process.pid, process.env.TEST_SIGNAL);
    return query.call(this, sql, ...rest);
  };
}
