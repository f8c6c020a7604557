import { afterAll, beforeAll, expect, test } from "vitest";
import { startProcess } from "./test-client.ts";

let running: Awaited<ReturnType<typeof startProcess>>;
beforeAll(async () => {
  running = await startProcess(["--max-old-space-size=96"], []);
});
afterAll(() => running.child.kill());

// Work that took some tens of bytes for each of these characters would end the process.
const COUNT = 5_000_000;
const many = (run: string) => `repeat('${run}', ${COUNT})`;

test.each([
  [`replace(${many("a")}, 'a', 'bc')`, 2 * COUNT],
  [`replace(${many("ab")}, 'ab', 'c')`, COUNT],
  [`translate(${many("a")}, ${many("a")}, '中')`, COUNT],
  [`reverse(${many("😀")})`, COUNT],
  [`upper(${many("ß")})`, COUNT],
  [`initcap(${many("a ")})`, 2 * COUNT],
  [`quote_ident(${many('"')})`, 2 * COUNT + 2],
  [`ROW(${many('"')})::text`, 2 * COUNT + 4],
  [`(('{' || ${many("a")} || '}')::text[])[1]`, COUNT],
  [`to_json(${many('"')})::text`, 2 * COUNT + 2],
  [`('"' || ${many("\\n")} || '"')::jsonb::text`, 2 * COUNT + 2],
  [`('[' || ${many("1,")} || '1]')::json::text`, 2 * COUNT + 3],
  [`decode(${many("\\\\")}, 'escape')`, COUNT],
  [`like_escape(${many("#")}, '#')`, COUNT],
  [`substring_index(${many(",")}, ',', -3)`, 2],
  [`array_to_string(string_to_array(${many("a")} || ',b', ','), '--')`, COUNT + 3],
  [`regexp_replace(${many("a")}, '.', 'b')`, COUNT],
  [`instr(${many("a")}, repeat('a', 100000), 1, 4000000)::text`, 7],
  [`(${many("0")} || '7')::bigint::text`, 1],
])("works in little memory: %s", async (expression, length) => {
  expect(await running.client.value(`SELECT length(${expression})`)).toBe(String(length));
});

test.each([
  [`string_to_array(${many("ab,")}, ',')`, "53200"],
  [`('[' || ${many("1,")} || '1]')::jsonb`, "53200"],
  [`${many("a=>b,")}::hstore`, "53200"],
  [`array_intersect(array_fill(1, ARRAY[2000000]), ARRAY[1])`, "53200"],
  ["array_fill(1, ARRAY[16000000])", "53200"],
  ["array_fill(1, ARRAY[4000000]) || array_fill(1, ARRAY[4000000])", "53200"],
  [`to_char(1, ${many("9")})`, "54000"],
  [`${many("A")}::regproc`, "54000"],
  [`${many("9")}::bigint`, "22003"],
])("refuses %s", async (expression, code) => {
  expect(await running.client.query(`SELECT (${expression}) IS NULL`)).toContain(`ERROR ${code}`);
});

test("refuses a value that doubles until it is too large", async () => {
  const block = "DECLARE s text := 'a\"'; BEGIN LOOP s := ROW(s)::text; END LOOP; END;";
  expect(String(await running.client.query(block))).toMatch(/ERROR (53200|54000)/);
});

// Copying or counting the whole LOB for each piece would take minutes.
test.each([
  ["blob", "raw := '0102'"],
  ["clob", "text := '中a'"],
])("writes a %s piece by piece", async (type, piece) => {
  const block = `DO $$ DECLARE whole ${type}; piece ${piece}; BEGIN
    FOR i IN 0..199999 LOOP dbe_lob.write(whole, 2, 1 + 2 * i, piece); END LOOP;
    PERFORM set_config('application_name', dbe_lob.get_length(whole)::text, false); END $$`;
  await running.client.query(block);
  expect(await running.client.value("SHOW application_name")).toBe("400000");
});
