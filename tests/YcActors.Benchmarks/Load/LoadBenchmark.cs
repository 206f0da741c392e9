using System.CommandLine;

namespace YcActors.Benchmarks.Load;

/// <summary>A real <c>yc serve</c> on loopback, with the load made beside it on the same machine.</summary>
internal static class LoadBenchmark
{
    public static Command Create()
    {
        var scales = new Option<int[]>("--scales")
        {
            Description = "Multiples of 100 cranes, 10 queues, 3,000 jobs an hour and 2,000 vehicles.",
            AllowMultipleArgumentsPerToken = true,
            DefaultValueFactory = _ => [1, 10],
        };
        var jam = new Option<bool>("--jam") { Description = "All trucks stand near their slots, so that every crane has a backlog and every prediction keeps slipping." };
        var steadySeconds = Seconds(20);
        var steady = new Command("steady", "From event to new plan, and memory, under a steady load.")
        {
            scales, jam, steadySeconds,
        };
        steady.SetAction((parse, _) => SteadyBenchmark.Run(
            parse.GetRequiredValue(scales), parse.GetValue(jam), TimeSpan.FromSeconds(parse.GetValue(steadySeconds))));

        return new Command("load", "The running dispatcher under load.")
        {
            steady, Durable(), Kafka(), Tomorrow(), Quay(), ScaleOut(), Soak(),
        };
    }

    private static Command Durable()
    {
        var (seconds, other) = (Seconds(5), new Option<string>("--build") { Description = "Another build's yc.dll." });
        var command = new Command("durable", "Durable events a second against the bare journal.") { seconds, other };
        command.SetAction((parse, _) =>
            DurableBenchmark.Run(TimeSpan.FromSeconds(parse.GetValue(seconds)), parse.GetValue(other)));
        return command;
    }

    private static Command Kafka()
    {
        var rounds = new Option<int>("--rounds") { Description = "Turns of each.", DefaultValueFactory = _ => 5 };
        var command = new Command("kafka", "Events a second from Kafka, against HTTP.") { rounds };
        command.SetAction((parse, _) => KafkaBenchmark.Run(parse.GetValue(rounds)));
        return command;
    }

    private static Command Soak()
    {
        var seconds = Seconds(3600);
        var other = new Option<string>("--build") { Description = "Another build's yc.dll." };
        var rate = new Option<int>("--visits") { Description = "Trucks a second.", DefaultValueFactory = _ => 120 };
        var command = new Command("soak", "The heap under a long, fast feed with --keep.") { seconds, rate, other };
        command.SetAction((parse, _) => SoakBenchmark.Run(
            TimeSpan.FromSeconds(parse.GetValue(seconds)), parse.GetValue(rate), parse.GetValue(other)));
        return command;
    }

    private static Command ScaleOut()
    {
        var (sizes, seconds) = (new Argument<int[]>("nodes") { DefaultValueFactory = _ => [2, 6] }, Seconds(30));
        var command = new Command("scale-out", "Each node's messages and memory as the yard grows.") { sizes, seconds };
        command.SetAction((parse, _) =>
            ScaleOutBenchmark.Run(parse.GetRequiredValue(sizes), TimeSpan.FromSeconds(parse.GetValue(seconds))));
        return command;
    }

    private static Command Tomorrow()
    {
        var sizes = new Argument<int[]>("jobs") { DefaultValueFactory = _ => [4000, 49_000] };
        var earlier = new Option<string>("--against") { Description = "An earlier release's yc.dll." };
        var command = new Command("tomorrow", "A row that is full of far-off jobs.") { sizes, earlier };
        command.SetAction((parse, _) => TomorrowBenchmark.Run(parse.GetRequiredValue(sizes), parse.GetValue(earlier)));
        return command;
    }

    private static Command Quay()
    {
        var command = new Command("quay", "Full queues, and a stop of each quay crane.");
        command.SetAction((_, _) => QuayBenchmark.Run());
        return command;
    }

    private static Option<int> Seconds(int usual) => new("--seconds") { Description = "How long each measurement lasts.", DefaultValueFactory = _ => usual };
}
