using Erm.Certify;
using Erm.Solve.Commands;

return SolveTool.Run(args, Terminal.OfProcess);
