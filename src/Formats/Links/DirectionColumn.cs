using SpannerVerify.Formats.Words;

namespace SpannerVerify.Formats.Links;

/// <summary>
/// An attribute that may give directions. What one value means depends on the others, also on those of links that are
/// left out, so it is known only at the end of the file.
/// </summary>
internal sealed class DirectionColumn(string name, Role role)
{
    private readonly bool takesLetters =
        role != Role.TwoWay && !AttributeNames.Words(name).Intersect(["type", "directed"]).Any();

    private int given;
    private bool givesOneWay;
    private bool hasRoadCodes;
    private bool hasBackward;

    public Statement Note(string value)
    {
        var passage = LinkWords.PassageOf(role, name, value);
        var coded = takesLetters ? LinkWords.AsRoadCode(value) : null;
        given++;
        givesOneWay |= (coded ?? passage) is Passage.OneWay or Passage.Backward;
        hasBackward |= (coded ?? passage) == Passage.Backward;
        hasRoadCodes |= LinkWords.IsRoadCode(value);
        return new Statement(passage, this, coded);
    }

    /// <param name="statement">One that <see cref="Note"/> gave.</param>
    /// <param name="links">How many links the file lists, with a value or without.</param>
    public Passage Meaning(Statement statement, int links) => (role, statement.AsRoadCode) switch
    {
        (Role.OneWay, { } coded) when hasRoadCodes => coded,

        // Road maps also leave a two-way road blank.
        (Role.OneWay, Passage.OneWay or Passage.Backward) when given < links => Passage.Unknown,

        // Beside F alone, B may be for backward.
        (Role.Direction, Passage.OneWay or Passage.Backward) =>
            hasRoadCodes && hasBackward ? statement.AsRoadCode.Value : Passage.Unknown,
        _ => statement.Passage == Passage.Unstated && givesOneWay ? Passage.Unknown : statement.Passage,
    };
}
