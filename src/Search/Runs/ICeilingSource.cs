namespace SpannerVerify.Search.Runs;

/// <summary>
/// Proves upper bounds on the worst losses of one problem, for the rows of a curve that a search does not reach. To add
/// one, implement this and give it a line in <c>CeilingProofs.Sources</c>. One instance serves one thread.
/// </summary>
internal interface ICeilingSource
{
    /// <summary>
    /// Offers ever lower ceilings for that many failures, and any that it finds for other numbers on the way. Each is
    /// reported as proved, with no further check. It returns soon after <paramref name="stop"/> fires, and is then
    /// called again later with more time, so it may keep its work or start afresh. The numbers come in any order.
    /// </summary>
    /// <returns>Whether more time could give a lower ceiling for this number.</returns>
    bool Lower(int failures, Ceilings ceilings, CancellationToken stop);
}
