export { unpackProject as run } from "../../files/project/archive";
