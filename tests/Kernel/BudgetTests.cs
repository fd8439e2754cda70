namespace SpannerVerify.Tests;

public class BudgetTests
{
    [Test]
    public void Steps_EndIt_OnlyOnceTheyArePassed_AndLeaveTheCallersStopAlone()
    {
        using var stop = new CancellationTokenSource();
        using var budget = new Budget(steps: 10, stop.Token);
        budget.SpendOrThrow(10);
        Assert.Throws<OperationCanceledException>(() => budget.SpendOrThrow(1));
        Assert.That((budget.IsSpent, budget.Stop.IsCancellationRequested), Is.EqualTo((true, false)));
    }

    [TestCase(0, true)]
    [TestCase(1000, false)]
    public void Time_MayBeNone_OrBeyondEveryTimer(int days, bool isSpent)
    {
        using var budget = new Budget(TimeSpan.FromDays(days), CancellationToken.None);
        Assert.That(budget.IsSpent, Is.EqualTo(isSpent));
    }

    [Test]
    public void Grace_OutlastsTheStop_AndThenEnds()
    {
        var stopped = new CancellationToken(canceled: true);
        using var patient = Budget.Grace(time: null, afterStop: TimeSpan.FromHours(1), stopped);
        using var brief = Budget.Grace(stopped);
        Assert.That((brief.Token.WaitHandle.WaitOne(60_000), patient.IsSpent), Is.EqualTo((true, false)));
    }
}
