import type { Ecosystem } from "./ecosystem.js";
import { declaredCommands, dependenciesIn, json, table, text, texts } from "./values.js";

export const php: Ecosystem = {
  name: "PHP",
  manifest: /(?:^|\/)composer\.json$/,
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
      tools: ["Composer"],
    };
  },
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
  coverage: {},
  tools: {
    PHPStan: "phpstan/phpstan larastan/larastan",
    Psalm: "vimeo/psalm",
    Pint: "laravel/pint",
    "PHP CS Fixer": "friendsofphp/php-cs-fixer",
    Rector: "rector/rector",
  },
};
