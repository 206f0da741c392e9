using YcActors.Yard.Cranes;
using YcActors.Yard.Deployment;
using YcActors.Yard.Layout;
using YcActors.Yard.Zones;
using static YcActors.Tests.SetClock;

namespace YcActors.Yard.Tests.Zones;

public sealed class ZoneLogTests
{
    private static readonly Terminal Terminal = new RowUnderTest(10, 40).Terminal;
    private static readonly TransferAdvice Advice = new("YC2", "A", "B", 900);
    private static readonly ZoneLog Proposed = Proposals.Review(ZoneLog.Empty, Terminal, [Advice], At(0));

    [Fact]
    public void A_proposal_keeps_its_id_while_it_is_advised_and_cannot_be_accepted_once_it_has_lapsed()
    {
        var still = Proposals.Review(Proposed, Terminal, [Advice with { Saving = 1200 }], At(300));
        Assert.Equal([("T1", ProposalState.Proposed, 1200.0)], still.Transfers.Select(transfer => (transfer.Id, transfer.State, transfer.Advice.Saving)));

        var other = Proposals.Review(still, Terminal, [Advice with { CraneId = "YC1" }], At(600));
        Assert.Equal([("T2", ProposalState.Proposed), ("T1", ProposalState.Lapsed)], other.Transfers.Select(transfer => (transfer.Id, transfer.State)));
        Assert.Contains("has lapsed", Proposals.Answer(other, "T1", ProposalState.Accepted, "operator", At(601)).Refusal!.Reason);
    }

    [Fact]
    public void An_automatic_transfer_waits_for_its_time_which_does_not_waver()
    {
        var automatic = Terminal with { Dispatch = new() { AutomaticTransfers = true } };
        ZoneLog Advised(ZoneLog log, int leave, int now) =>
            Proposals.Review(log, automatic, [Advice with { LeaveAt = At(leave) }], At(now));

        var early = Advised(Advised(ZoneLog.Empty, leave: 330, now: 0), leave: 350, now: 20);

        Assert.Equal(At(330), Assert.Single(early.Open).Advice.LeaveAt);
        Assert.Equal(ProposalState.Accepted, Assert.Single(Advised(early, leave: 300, now: 300).Transfers).State);
    }

    [Fact]
    public void A_declined_crane_is_left_in_peace_for_a_zone_window()
    {
        var declined = Proposals.Answer(Proposed, "T1", ProposalState.Declined, "operator", At(10)).State!;

        Assert.Single(Proposals.Review(declined, Terminal, [Advice], At(3609)).Transfers);
        Assert.Equal(2, Proposals.Review(declined, Terminal, [Advice], At(3610)).Transfers.Length);
    }

    [Fact]
    public void An_accepted_transfer_is_unsent_until_the_row_answers_and_fails_if_the_row_refuses()
    {
        var accepted = Proposals.Answer(Proposed, "T1", ProposalState.Accepted, "operator", At(10)).State!;
        Assert.True(accepted.HasUnsent);

        var failed = Proposals.Sent(accepted, accepted.Transfers[0], Refusal.Conflict("craneId", "crane 'YC2' is stopped"));

        Assert.Equal((false, ProposalState.Failed, "crane 'YC2' is stopped"), (failed.HasUnsent, failed.Transfers[0].State, failed.Transfers[0].WhyFailed));
    }

    [Fact]
    public void The_log_keeps_the_last_decision_of_each_row_and_the_last_twenty_that_were_adopted()
    {
        var log = Enumerable.Range(1, 30).Aggregate(
            ZoneLog.Empty.With([Decision("B", 0, adopt: false)]),
            (next, minute) => next.With([Decision("A", 60 * minute, adopt: true)]).With([Decision("A", (60 * minute) + 30, adopt: false)]));

        Assert.Equal([1830, .. Enumerable.Range(11, 20).Reverse().Select(minute => 60 * minute), 0], log.Decisions.Select(decision => (decision.Watch.PlannedAt - Start).TotalSeconds));
    }

    [Fact]
    public void Zones_that_the_row_refused_do_not_count_as_adopted()
    {
        var decision = Decision("A", 0, adopt: true);

        var log = ZoneLog.Empty.With([decision]).Sent(decision, Refusal.Conflict("zones", "the cranes have changed"));

        Assert.Equal((false, false), (log.HasUnsent, log.LastFor("A")!.Adopted));
    }

    private static LoggedDecision Decision(string row, int seconds, bool adopt) => LoggedDecision.Of(
        Terminal.FindRow(row)!, new ZoneDecision(row, adopt, [new("YC1", new Stretch(1, 36))], 100, 50, Proven: true), new ZoneWatch(At(seconds), [], 0), ZoneCause.Drift);
}
