export { zipFiles as run } from "../../files/project/archive";
