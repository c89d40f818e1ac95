import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parseTaskFile } from "../../../src/lists/parse-tasks.js";

const parse = (bytes) => parseTaskFile(Buffer.from(bytes), { parallelIsP1: true });
const CLEAN = "# Café P1\n- [ ] T1 任务 one\n    - [x] T2 two\n";

test.each([
  ["a byte-order mark", `\ufeff${CLEAN}`],
  ["CRLF", CLEAN.replaceAll("\n", "\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["tabs", CLEAN.replace("    ", "\t").replace("- [ ] T1 ", "-\t[ ]\tT1\t")],
  ["colour codes", CLEAN.replace("- [ ]", "\x1b[1;32m- [ ]\x1b[0m")],
  ...["utf-16le", "utf-16be", "utf-32le", "utf-32be"].flatMap((name) =>
    [true, false].map((addBOM) => [`${name}, mark ${addBOM}`, iconv.encode(CLEAN, name, { addBOM })]),
  ),
])("%s gives the same tasks", async (_, bytes) => {
  expect(await parse(bytes)).toEqual(await parse(CLEAN));
});

test.each([
  ["windows-1252", "Größe der „Übersicht“ für 5 €"],
  ["windows-1252", "Créer la base de données"],
  ["windows-1252", "Validação da sessão"],
  ["windows-1251", "Создать таблицу заказов"],
  ["windows-1252", "Ask Jürgen"],
  ["windows-1252", "Añadir más pruebas"],
  ["windows-1252", "Configuração do módulo"],
  ["windows-1250", "Dodać obsługę błędów"],
  ["cp866", "Создать таблицу заказов"],
  ["gb18030", "登录"],
  ["gb18030", "实现API的分页"],
  ["big5", "測試"],
  ["cp949", "배포"],
  ["windows-1251", "Тесты"],
  ["koi8-r", "Создать таблицу заказов"],
  ["gb18030", "创建用户数据表"],
  ["big5", "建立使用者資料表"],
  ["shift_jis", "ログイン画面を作成する"],
  ["euc-jp", "ログイン画面を作成する"],
  ["cp949", "사용자 로그인 화면 만들기"],
])("%s: %s", async (encoding, title) => {
  const { tasks, problems } = await parse(iconv.encode(`- [ ] T1 ${title}\n`, encoding));
  expect(tasks[0].title).toBe(title);
  expect(problems).toMatchObject([{ code: "legacy-encoding", message: expect.stringContaining(encoding) }]);
});

test("one pasted line does not spoil a UTF-8 file", async () => {
  const { tasks } = await parse(
    Buffer.concat([Buffer.from("- [ ] 任务\n"), iconv.encode("- [ ] Café\n", "windows-1252")]),
  );
  expect(tasks.map(({ title }) => title)).toEqual(["任务", "Café"]);
});

test("nor does one stray byte spoil its line", async () => {
  const { tasks } = await parse(
    Buffer.concat([Buffer.from("- [ ] Größe "), Buffer.from([0x80]), Buffer.from(" prüfen\n")]),
  );
  expect(tasks[0].title).toBe("Größe € prüfen");
});
