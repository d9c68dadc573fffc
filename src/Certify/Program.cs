using Erm.Certify;
using Erm.Certify.Commands;

return CertifyTool.Run(args, Terminal.OfProcess);
