export { readHeader, type Header, type Locality } from "../outline";
