/** Space, targets, the Fourier basis and the ergodic metric, in any dimension. No drones here. */
package ergorelay.ergodic;
