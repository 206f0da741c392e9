namespace YcActors.App.Tests.Simulate;

/// <summary>A shift as yc import writes it: one crane, which really served row A and then changed to row B.</summary>
internal static class RealShift
{
    public const string Terminal = """
        {
          "positions": {"pattern": "Y-PORT-{block}{bay:2}{stack}.{tier}", "bays": "odd-even"},
          "gantryStartSeconds": 20, "pickSeconds": 100, "dropSeconds": 90, "rowTransferSeconds": 300,
          "rows": [{"blocks": [{"id": "1A", "slots": 20}]}, {"blocks": [{"id": "1B", "slots": 20}]}],
          "cranes": [{"id": "RTG1", "block": "1A"}]
        }
        """;

    public const string Jobs = """
        id,arrival,position,kind,container,vehicle,recordedCrane,recordedFinish,arrivalBasis
        J1,06:00:00,Y-PORT-1A08C.2,drop,ABCU1234560,TT7,RTG1,06:02:00,quay
        J2,06:02:00,Y-PORT-1A08D.1,shift,ABCU1234571,,RTG1,06:03:00,none
        J3,06:10:00,Y-PORT-1B03A.1,pick,ABCU1234582,TT7,RTG1,06:11:40,lift
        """;
}
