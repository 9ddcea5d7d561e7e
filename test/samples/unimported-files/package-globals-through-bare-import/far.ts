import "settings";
