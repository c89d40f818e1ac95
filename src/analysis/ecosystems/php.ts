import type { Ecosystem } from "./ecosystem.js";
import { command, library, programBy } from "./kinds.js";
import { declaredCommands, dependenciesIn, json, shellWord, standardCommands, table, text, texts } from "./values.js";

export const php: Ecosystem = {
  name: "PHP",
  manifest: /composer\.json$/,
  read(source) {
    const data = json(source);
    const required = [...dependenciesIn(data.require, false), ...dependenciesIn(data["require-dev"], true)];
    return {
      name: text(data.name),
      description: text(data.description),
      license: texts(data.license).join(" OR ") || undefined,
      // "php" and "ext-json" name the platform, not a package.
      dependencies: required.filter(({ name }) => name.includes("/")),
      entryPoints: texts(data.bin).map((file) => ({ type: "cli", file })),
      commands: declaredCommands("composer run", Object.keys(table(data.scripts))),
      executables: texts(data.bin),
      isLibrary: Boolean(data.name && data.autoload) && data.type !== "project",
      tools: ["Composer"],
    };
  },
  usage({ folder, name, frameworks, entryPoints, executables, isLibrary, uses, declares, testFiles }) {
    const page = entryPoints.find(({ type }) => type === "web")?.file;
    const server = page && `php -S localhost:8000${page.includes("/") ? ` -t ${page.split("/")[0]}` : ""}`;
    const scripts = executables.filter(folder.has).slice(0, 3);
    const runner = uses("pestphp/pest") ? "vendor/bin/pest" : uses("phpunit/phpunit") && "vendor/bin/phpunit";
    const other = scripts.length ? [command("PHP")] : isLibrary ? [library("PHP", name)] : [];
    return {
      programs: page ? [programBy(frameworks) ?? { kind: "web app", platform: "PHP" }] : other,
      commands: standardCommands({
        run: folder.has("artisan") ? "php artisan serve" : (server ?? scripts.map((file) => `php ${shellWord(file)}`)),
        test: testFiles.length > 0 && !declares("test") && runner,
      }),
    };
  },
  needsNoManifest: true,
  conventions: [
    { type: "web", path: /^(?:public\/|web\/)?index\.php$/ },
    { type: "cli", path: /^(?:artisan|bin\/console)$/ },
  ],
  testFiles: /[Tt]ests?\/.*(?:Test|Cest)\.php$/,
  frameworks: {
    Laravel: "laravel/framework",
    Symfony: "symfony/framework-bundle",
    Slim: "slim/slim",
    CakePHP: "cakephp/cakephp",
    CodeIgniter: "codeigniter4/framework codeigniter/framework",
    Yii: "yiisoft/yii2",
    Drupal: "drupal/core*",
    Filament: "filament/filament",
    Livewire: "livewire/livewire",
    Doctrine: "doctrine/orm",
    Redis: "predis/predis",
    MongoDB: "mongodb/*",
  },
  testFrameworks: {
    Pest: "pestphp/pest",
    PHPUnit: "phpunit/phpunit",
    Codeception: "codeception/codeception",
    Behat: "behat/behat",
  },
  tools: {
    PHPStan: "phpstan/phpstan larastan/larastan",
    Psalm: "vimeo/psalm",
    Pint: "laravel/pint",
    "PHP CS Fixer": "friendsofphp/php-cs-fixer",
    Rector: "rector/rector",
  },
};
