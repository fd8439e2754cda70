using System.Globalization;

namespace SpannerVerify.Formats.Tables;

/// <summary>Which columns of an edge list hold what.</summary>
/// <param name="From">The column of one end.</param>
/// <param name="To">The column of the other.</param>
/// <param name="Header">The row of names, if there is one. The edges start below it.</param>
internal sealed record EdgeLayout(int From, int To, Row? Header)
{
    public const string Advice = "name the columns with --edge-columns SOURCE,TARGET[,WEIGHT]";

    /// <summary>The column that the caller named as the weight.</summary>
    public int? Weight { get; init; }

    /// <summary>Whether the caller named the columns, so that nothing is left to guess.</summary>
    public bool IsGiven { get; init; }

    public string Name(int column) => Header?.Fields.ElementAtOrDefault(column) is { Length: > 0 } name
        ? name
        : string.Create(CultureInfo.InvariantCulture, $"column {column + 1}");
}
