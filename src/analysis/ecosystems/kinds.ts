import { listSome } from "../../support/text.js";
import type { ProgramKind } from "../report.js";
import type { Component, LocalProgram } from "./ecosystem.js";

/** The first that fits is taken: an Electron app may well hold React and Express. */
const KINDS: [ProgramKind, string][] = [
  ["game", "Bevy,Macroquad,Phaser,pygame,Arcade,MonoGame,libGDX,Ebitengine,raylib"],
  [
    "desktop app",
    "Electron,Tauri,Wails,WPF,Windows Forms,WinUI,Avalonia,Qt,GTK,Fyne,egui,iced,Slint,JavaFX,CustomTkinter,Tkinter,Kivy,wxPython,pywebview,pystray",
  ],
  ["mobile app", "Expo,React Native,Capacitor,MAUI"],
  ["website", "Docusaurus,VitePress,Eleventy,Astro,Gatsby,Jekyll"],
  [
    "web app",
    "Next.js,Nuxt,SvelteKit,Remix,React Router,TanStack Start,Angular,Fresh,Blazor,Leptos,Yew,Laravel,Symfony,CakePHP,CodeIgniter,Yii,Drupal,Rails,Hanami,Phoenix,Play,Scalatra,Streamlit,Gradio",
  ],
  [
    "service",
    "NestJS,Express,Fastify,Koa,Hono,Elysia,Oak,FastAPI,Flask,Litestar,Axum,Actix Web,Rocket,Gin,Echo,Fiber,chi,Gorilla Mux,Quarkus,Micronaut,http4s,Slim,Sinatra,Shelf,Vapor,Hummingbird,Servant,Scotty,Drogon,python-telegram-bot,aiogram,discord.py,discord.js,grammY,Telegraf,JDA,Kord",
  ],
];

/** What a package that can be started is, by its frameworks. A framework alone shows nothing, as libraries use them too. */
export function programBy(frameworks: string[]): LocalProgram | undefined {
  for (const [kind, names] of KINDS) {
    const platform = names.split(",").find((name) => frameworks.includes(name));
    if (platform) return { kind, platform };
  }
  return undefined;
}

export function command(platform: string, installed: string[] = []): LocalProgram {
  return { kind: "command", platform, usage: installed.length ? `Installs ${listSome(installed, 4)}` : undefined };
}

/** For a program without a framework. Its name may tell that it keeps running. */
export function consoleProgram(platform: string, name = ""): LocalProgram {
  return /(?:server|service|daemon|worker|backend|[-_.]api|[-_.]bot)$/i.test(name)
    ? { kind: "service", platform }
    : command(platform);
}

export function library(platform: string, name: string | undefined): LocalProgram {
  return { kind: "library", platform, usage: name && `Depend on ${name}` };
}

/** For compiled languages: a program where there is one to start, else a library where there is one to import. */
export function programOrLibrary(component: Component, language: string, canStart: boolean): LocalProgram[] {
  if (canStart) return [programBy(component.frameworks) ?? consoleProgram(language, component.name)];
  return component.isLibrary ? [library(language, component.name)] : [];
}
