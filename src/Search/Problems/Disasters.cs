using SpannerVerify.Search.Problems;

namespace SpannerVerify.Checker;

/// <summary>Outages given by where they strike.</summary>
public static class Disasters
{
    /// <summary>All that a disk of the problem's radius takes down. A reported centre gives its outage again.</summary>
    /// <param name="problem">Has the radius, and says whether a disk cuts links.</param>
    /// <param name="centre">In the coordinates of the vertices, so on the Earth a latitude and a longitude.</param>
    /// <exception cref="InputException">The problem has no radius, or the centre is not such a point.</exception>
    public static Outage OutageAt(this Problem problem, IReadOnlyList<double> centre) =>
        problem.Settings is { Radius: { } radius, Failing: var failing }
            ? new Disks(problem.Network, radius, failing != Failing.Nodes).At([.. centre])
            : throw new InputException("a disk needs a radius, and the settings have none");
}
