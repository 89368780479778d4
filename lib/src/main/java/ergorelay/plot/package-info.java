/** Charts and tables as values, for a file or a notebook cell. */
package ergorelay.plot;
