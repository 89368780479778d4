/** The equivalent circuit of a cell: its model, its identification from logs, and its charge. */
package ergorelay.battery;
