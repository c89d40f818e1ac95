import { expect, test } from "vitest";
import { filesIn } from "../../../src/planning/review/named-files.js";

test.each([
  ["Create `src/cart.ts`", ["src/cart.ts"]],
  ["**Create** the cart in **src/cart.ts**.", ["src/cart.ts"]],
  ["Add the menu in ./web/menu.js", ["web/menu.js"]],
  ["Create `a.css`, `b.css` and `c.css`", ["a.css", "b.css", "c.css"]],
  ["Create src/cart.ts, as src/list.ts does it", ["src/cart.ts"]],
  ["Implement the page in app/(shop)/[id]/page.tsx", ["app/(shop)/[id]/page.tsx"]],
  ["Create src\\Shop\\Cart.cs", ["src/Shop/Cart.cs"]],
  ["Create the Next.js layout in app/layout.tsx", ["app/layout.tsx"]],
  ["Contract test for GET /carts in tests/test_carts.py", ["tests/test_carts.py"]],
  ["Create main.py with the routes in api/main.py", ["api/main.py"]],
  ["Crear el carrito en src/cart.py", ["src/cart.py"]],
  ["Создать корзину в src/cart.py", ["src/cart.py"]],
  ["建立購物車 src/Cart.tsx（含總計）", ["src/Cart.tsx"]],
  ["在 `src/cart.py` 中创建购物车", ["src/cart.py"]],
  ["カートを作成する in src/cart.py", ["src/cart.py"]],
  ["`src/cart.py` を作成", ["src/cart.py"]],
  ["src/cart.py에 장바구니 생성", ["src/cart.py"]],
])("%s creates its files", (title, created) => {
  expect(filesIn(title).created).toEqual(created);
});

test.each([
  "Add a total to `src/cart.ts`",
  "Delete src/cart.ts",
  "Update the cart in src/cart.ts",
  "Write tests for src/cart.ts",
  "Create a list from the src/cart.ts sample",
  "Create or update src/cart.ts",
  "Add a total in the existing src/cart.ts",
  "Addresses go in src/cart.ts",
  "更新 src/cart.ts",
  "添加总计到 src/cart.ts",
])("%s only names its file", (title) => {
  expect(filesIn(title)).toMatchObject({ named: ["src/cart.ts"], created: [] });
});

test.each([
  "Write the robots.txt checker",
  "Add a way to tell the kind of project (package.json or a Makefile)",
  "Create the base image, which copies the build and then starts node dist/index.js",
])("%s creates nothing", (title) => {
  expect(filesIn(title).created).toEqual([]);
});

test.each([
  "Create ../other/cart.ts",
  "Create src/../../cart.ts",
  "Create /etc/cart.conf",
  "Create ~/cart.ts",
  "Create C:\\shop\\cart.ts",
  "Create .git/hooks/cart.sh",
  "Create https://example.com/cart.js",
  "Create src/**/*.test.ts",
  "Create src/{name}/cart.ts",
  "Create src/<name>.ts",
  "Create a Node.js server",
])("%s names no file of the project", (title) => {
  expect(filesIn(title).named).toEqual([]);
});
