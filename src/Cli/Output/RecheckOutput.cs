using SpannerVerify.Suite;

namespace SpannerVerify.Cli.Output;

/// <summary>The result of a recheck as text, always with what it is about.</summary>
internal static class RecheckOutput
{
    public static IEnumerable<string> Text(RecheckResult result, string? graphFile)
    {
        string standing = result.IsAccepted switch
        {
            true => "is confirmed",
            false => "is REJECTED",
            null => "is neither confirmed nor rejected",
        };
        yield return $"{Prose.Word(result.Verdict)}: the certificate {standing}.";
        yield return result.Reason;
        if (result.IsAccepted is null && result.ProvedUpTo >= 0)
            yield return $"Confirmed so far: 0 to {Prose.Count(result.ProvedUpTo, "failure")}.";
        foreach (string line in result.Statement)
            yield return line;
        if (result.IsAboutGraph is not true)
            yield break;
        yield return $"It is the graph of {graphFile}{(result.IsBeforeDesign is true ? ", with the new links" : "")}.";
        if (result.IdsArePositions is true)
            yield return "That file has no coordinates, so this holds only with its ids as positions on a line.";
        foreach (string part in result.NotCompared)
            yield return $"Its {part} were not compared with yours; --{part} FILE does that.";
    }
}
