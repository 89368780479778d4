package ergorelay.crazyflie;

/**
 * A sortie and its descent as a drone would be told to fly them.
 *
 * @param error the greatest distance from the plan at equal times, in metres
 * @param separation the least distance from another agent of its horizon, or of any horizon if the
 *     scenario has a height; infinite if it is alone
 */
public record ExportedSortie(
    PlannedSortie planned, Format format, Curve curve, double error, double separation) {}
