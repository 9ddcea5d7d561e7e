import "./out.js";
