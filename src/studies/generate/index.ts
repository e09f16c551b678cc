export { FAMILY_NAMES, type FamilyName, type GenerateOptions, generate } from "./generate.js";
