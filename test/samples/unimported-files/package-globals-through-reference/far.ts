/// <reference types="settings" />
export {};
