export { packProject as run } from "../../files/project/archive";
