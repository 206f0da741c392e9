using YcActors.Simulation.Dispatching;
using YcActors.Simulation.Studies;

namespace YcActors.Simulation.Tests.Studies;

public class LearningStudyTests
{
    [Theory]
    [InlineData(0.3)]
    [InlineData(-0.3)]
    public void Where_the_file_is_30_percent_out_planned_finishes_become_accurate(double error)
    {
        double LateError(bool learn)
        {
            var terminal = Yards.OneCrane with { Dispatch = new() { LearnTimes = learn } };
            var study = new Study(terminal, _ => Yards.Generated(terminal, seed: 1, hours: 16, rate: 14))
            {
                Policies = [Policy.Rbta],
                Disturbances = new() { TimeError = error },
            };
            return study.Run().Policies[0].Runs[0].Lifts.TakeLast(50)
                .Select(lift => (lift.Finish - lift.PlannedFinish!.Value).Duration().TotalSeconds)
                .Order().ElementAt(25);
        }

        // A lift alone is 36 s out.
        Assert.InRange(LateError(learn: false), 36, 150);
        Assert.InRange(LateError(learn: true), 0, 1);
    }
}
