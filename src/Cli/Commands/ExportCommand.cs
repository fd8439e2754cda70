using System.CommandLine;
using SpannerVerify.Cli.Output;
using SpannerVerify.Formats.Files;

namespace SpannerVerify.Cli.Commands;

internal sealed class ExportCommand : GraphCommand
{
    private readonly Option<int?> failures = Flags.Whole("--failures", "The number of failures", 0);
    private readonly Option<int?> loss = Flags.Whole("--loss", "The loss to reach", 0);
    private readonly Option<string> output = Flags.Path("--output", "The .cnf or .smt2 file to write", "FILE", "-o");

    public ExportCommand()
        : base(
            "export",
            "Write a formula that is satisfiable when some failures reach a loss.",
            "graph.edges --line --failures 8 --loss 8 -o f.cnf")
    {
        failures.Required = true;
        loss.Required = true;
        output.Required = true;
        AddOptions([failures, loss, output, .. SettingOptions, Solver]);
    }

    public override ExitCode Run(ParseResult args, Session session)
    {
        string path = args.GetRequiredValue(output);
        string extension = Path.GetExtension(path).ToLowerInvariant();
        if (!AtomicFile.Check(path).IsStream && extension is not (".cnf" or ".smt2"))
            throw new InputException(path, null, "the extension picks the format; use .cnf or .smt2");
        var problem = ReadProblem(args, session);
        int k = args.GetRequiredValue(failures)!.Value;
        int wanted = args.GetRequiredValue(loss)!.Value;
        var options = CheckOptions(args, session) with { Solver = args.GetValue(Solver) };
        Formula formula;
        using (session.Working("making the formula"))
            formula = problem.Export(k, wanted, options, session.Interrupt);
        AtomicFile.Write(path, extension == ".smt2" ? formula.WriteSmtLib : formula.WriteDimacs, session.Overtime);
        if (!formula.IsComplete)
        {
            session.Warn("the whole formula is too large, so this holds only the clauses that settle the question; "
                + "a model of it may lose less");
        }

        var json = JsonFields.Of(problem, session.Stake);
        json["variables"] = formula.Variables;
        json["clauses"] = formula.Clauses;
        json["wholeFormula"] = formula.IsComplete;
        json["solver"] = formula.Solver;
        json["output"] = path;
        string size = $"{Prose.Count(formula.Variables, "variable")}, {Prose.Count(formula.Clauses, "clause")}";
        Print(args, session, () => json, () =>
        [
            $"Wrote {AtomicFile.Name(path)}: {size}.",
            $"It is satisfiable when some set of {Prose.Count(k, "failure")} loses at least {wanted}.",
            .. Prose.Trust(formula.Solver),
            .. Prose.Footer(problem, session.Stake),
        ]);
        return ExitCode.Done;
    }
}
