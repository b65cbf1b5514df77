// The server answers /uplot.js from the WebJar. Its types come from the npm package of the same version.
import uPlot from 'uplot';
export default uPlot;
