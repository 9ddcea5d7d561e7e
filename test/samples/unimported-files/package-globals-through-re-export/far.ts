export * from /* why */ "settings";
