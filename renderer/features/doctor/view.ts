import { Stethoscope } from 'lucide-react';
import type { View } from '../../base/view';
import { DoctorView } from './DoctorView';

export const doctorView: View = {
  id: 'doctor',
  title: 'doctor.title',
  icon: Stethoscope,
  guide: 'troubleshooting',
  Component: DoctorView,
};
