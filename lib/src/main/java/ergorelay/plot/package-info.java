/** Charts, tables and animations as values, for a file or a notebook cell. */
package ergorelay.plot;
