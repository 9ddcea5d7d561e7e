export var LIMIT = 10;
if (Date.now() > 0) { var LIMIT = 20; }
