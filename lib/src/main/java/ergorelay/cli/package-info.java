/** The command line: arguments and exit codes, and nothing else. */
package ergorelay.cli;
