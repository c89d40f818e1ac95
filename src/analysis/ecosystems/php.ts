import { nameOf } from "../../support/paths.js";
import type { Ecosystem } from "./ecosystem.js";
import { hasTestFiles, installed, library } from "./ecosystem.js";
import { dependenciesIn, json, text, texts } from "./values.js";

export const php: Ecosystem = {
  name: "PHP",
  manifest: /composer\.json$/,
  read(source, folder) {
    const data = json(source);
    const required = [...dependenciesIn(data.require, false), ...dependenciesIn(data["require-dev"], true)];
    const isLaravel = folder.has("artisan");
    const runner = ["pestphp/pest", "phpunit/phpunit"].find((name) => required.some((other) => other.name === name));
    return {
      name: text(data.name),
      description: text(data.description),
      license: texts(data.license).join(" OR ") || undefined,
      // "php" and "ext-json" name the platform, not a package.
      dependencies: required.filter(({ name }) => name.includes("/")),
      entryPoints: texts(data.bin).map((file) => ({ type: "cli", file })),
      programs: isLaravel
        ? [{ kind: "web app", platform: "Laravel" }]
        : [
            ...installed("PHP", texts(data.bin).map(nameOf)),
            ...library("PHP", text(data.name), data.type === "library"),
          ],
      defaults: {
        run: isLaravel && "php artisan serve",
        test: runner && hasTestFiles(folder, php) && `vendor/bin/${nameOf(runner)}`,
      },
      tools: ["Composer"],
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
